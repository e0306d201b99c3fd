package io.stridegraph.tx.commit;

import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.SearchOptions;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.value.ByteWriter;
import io.stridegraph.value.Values;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a change set as bytes: a version, then each change behind its tag. */
final class ChangeSetEncoder {
  static final int VERSION = 1;

  static final int REMOVE = 0;
  static final int SET_PROPERTIES = 1;
  static final int ADD_VERTEX = 2;
  static final int ADD_EDGE = 3;
  static final int SET_VARIABLES = 4;
  static final int CREATE_INDEX = 5;
  static final int BUILD_INDEX = 6;
  static final int DROP_INDEX = 7;
  static final int READS = 8;
  static final int TAKE_SPARE_IDS = 9;
  static final int CREATE_SEARCH_INDEX = 10;

  // The tags of reads.
  static final int SOME = 0;
  static final int WHOLE = 1;
  static final int ID = 2;
  static final int NO_NEW_LABEL = 3;
  static final int ENTRIES = 4;
  static final int MATCH = 5;

  private final ByteWriter out = new ByteWriter();

  private ChangeSetEncoder() {}

  static byte[] encode(ChangeSet changes) {
    ChangeSetEncoder encoder = new ChangeSetEncoder();
    encoder.out.writeByte(VERSION);
    changes.changes().forEach(encoder::write);
    return encoder.out.toByteArray();
  }

  private void write(Change change) {
    if (change instanceof Change.Remove remove) {
      out.writeByte(REMOVE);
      out.writeByte(remove.kind().ordinal());
      out.writeVarLong(remove.refs().length);
      for (int i = 0; i < remove.refs().length; i++) {
        out.writeVarLong(remove.refs()[i]);
        out.writeLong(remove.fingerprints()[i]);
      }
    } else if (change instanceof Change.SetProperties set) {
      out.writeByte(SET_PROPERTIES);
      out.writeByte(set.kind().ordinal());
      out.writeVarLong(set.ref());
      writeKeys(set.keys());
    } else if (change instanceof Change.AddVertex vertex) {
      writeElement(ADD_VERTEX, vertex.ref(), vertex.label(), vertex.suppliedId());
      writeProperties(vertex.properties());
    } else if (change instanceof Change.AddEdge edge) {
      writeElement(ADD_EDGE, edge.ref(), edge.label(), edge.suppliedId());
      out.writeVarLong(edge.outVertex());
      out.writeVarLong(edge.inVertex());
      writeProperties(edge.properties());
    } else if (change instanceof Change.SetVariables set) {
      out.writeByte(SET_VARIABLES);
      writeKeys(set.keys());
    } else if (change instanceof Change.CreateIndex create) {
      SearchOptions search = create.definition().search();
      out.writeByte(search == null ? CREATE_INDEX : CREATE_SEARCH_INDEX);
      writeValue(create.name());
      writeDefinition(create.definition());
      if (search != null) {
        search.write(out);
      }
    } else if (change instanceof Change.BuildIndex build) {
      out.writeByte(BUILD_INDEX);
      writeValue(build.name());
    } else if (change instanceof Change.DropIndex drop) {
      out.writeByte(DROP_INDEX);
      writeValue(drop.name());
    } else if (change instanceof Change.TakeSpareIds ids) {
      out.writeByte(TAKE_SPARE_IDS);
      out.writeByte(ids.kind().ordinal());
      out.writeVarLong(ids.count());
    } else if (change instanceof Change.Reads reads) {
      out.writeByte(READS);
      out.writeVarLong(reads.lastCommit());
      out.writeVarLong(reads.reads().size());
      reads.reads().forEach(this::writeRead);
    } else {
      throw new IllegalArgumentException("No encoding for " + change.getClass());
    }
  }

  private void writeRead(Read read) {
    if (read instanceof Read.Some some) {
      out.writeByte(SOME);
      writeSubject(some.subject());
      writeAddresses(some.addresses());
      out.writeLong(some.fingerprint());
    } else if (read instanceof Read.Whole whole) {
      out.writeByte(WHOLE);
      writeSubject(whole.subject());
    } else if (read instanceof Read.Id id) {
      out.writeByte(ID);
      out.writeByte(id.kind().ordinal());
      writeValue(id.id());
      out.writeVarLong(id.ref());
    } else if (read instanceof Read.NoNewLabel labels) {
      out.writeByte(NO_NEW_LABEL);
      out.writeByte(labels.kind().ordinal());
      out.writeVarLong(labels.lastToken());
    } else if (read instanceof Read.Entries entries) {
      out.writeByte(ENTRIES);
      writeDefinition(entries.index());
      writeValue(entries.from());
      writeValue(entries.to());
      out.writeVarLong(entries.count());
      out.writeLong(entries.fingerprint());
    } else {
      Read.Match match = (Read.Match) read;
      out.writeByte(MATCH);
      out.writeByte(match.kind().ordinal());
      writeValue(match.label());
      out.writeVarLong(match.outVertex());
      out.writeVarLong(match.inVertex());
      writeProperties(match.properties());
      writeAddresses(match.found());
    }
  }

  private void writeSubject(Subject subject) {
    out.writeByte(subject.topic().ordinal());
    out.writeByte(subject.kind().ordinal());
    writeValue(subject.name());
  }

  private void writeAddresses(long[] addresses) {
    out.writeVarLong(addresses.length);
    Arrays.stream(addresses).forEach(out::writeVarLong);
  }

  private void writeElement(int tag, long ref, String label, @Nullable Object suppliedId) {
    out.writeByte(tag);
    out.writeVarLong(ref);
    writeValue(label);
    writeValue(suppliedId);
  }

  private void writeDefinition(IndexDefinition definition) {
    out.writeByte(definition.kind().ordinal());
    writeValue(definition.label());
    out.writeVarLong(definition.keys().size());
    definition.keys().forEach(this::writeValue);
    out.writeByte(definition.unique() ? 1 : 0);
  }

  private void writeKeys(List<Change.KeyChange> keys) {
    out.writeVarLong(keys.size());
    for (Change.KeyChange key : keys) {
      writeValue(key.key());
      out.writeLong(key.fingerprint());
      writeProperties(key.values());
    }
  }

  private void writeProperties(List<PropertyValue> properties) {
    out.writeVarLong(properties.size());
    for (PropertyValue property : properties) {
      writeValue(property.key());
      out.writeVarLong(property.encoded().length);
      out.writeBytes(property.encoded());
      out.writeVarLong(property.serial());
      writeValue(property.suppliedId());
      writeProperties(property.meta());
    }
  }

  private void writeValue(@Nullable Object value) {
    out.writeBytes(Values.encode(value));
  }
}
