package io.stridegraph.tx.commit;

import io.stridegraph.error.StrideException;
import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.IndexKind;
import io.stridegraph.index.SearchOptions;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.value.ByteReader;
import io.stridegraph.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** Reads what {@link ChangeSetEncoder} wrote. */
final class ChangeSetDecoder {
  private final ByteReader in;

  private ChangeSetDecoder(byte[] bytes) {
    in = new ByteReader(bytes);
  }

  static ChangeSet decode(byte[] bytes) {
    ChangeSetDecoder decoder = new ChangeSetDecoder(bytes);
    int version = decoder.in.readByte();
    if (version != ChangeSetEncoder.VERSION) {
      throw tooNew("version " + version);
    }
    List<Change> changes = new ArrayList<>();
    while (decoder.in.hasRemaining()) {
      changes.add(decoder.readChange());
    }
    return new ChangeSet(changes);
  }

  private static StrideException tooNew(String what) {
    return new StrideException(
        "A change set has " + what + ", which this Stride does not know. Upgrade it.");
  }

  private Change readChange() {
    int tag = in.readByte();
    return switch (tag) {
      case ChangeSetEncoder.REMOVE -> readRemove();
      case ChangeSetEncoder.SET_PROPERTIES ->
          new Change.SetProperties(readKind(), in.readVarLong(), readList(this::readKey));
      case ChangeSetEncoder.ADD_VERTEX ->
          new Change.AddVertex(in.readVarLong(), readText(), Values.read(in), readProperties());
      case ChangeSetEncoder.ADD_EDGE ->
          new Change.AddEdge(
              in.readVarLong(),
              readText(),
              Values.read(in),
              in.readVarLong(),
              in.readVarLong(),
              readProperties());
      case ChangeSetEncoder.SET_VARIABLES -> new Change.SetVariables(readList(this::readKey));
      case ChangeSetEncoder.CREATE_INDEX ->
          new Change.CreateIndex((String) Values.read(in), readDefinition());
      case ChangeSetEncoder.CREATE_SEARCH_INDEX ->
          new Change.CreateIndex((String) Values.read(in), readSearchDefinition());
      case ChangeSetEncoder.BUILD_INDEX -> new Change.BuildIndex(readText());
      case ChangeSetEncoder.DROP_INDEX -> new Change.DropIndex(readText());
      case ChangeSetEncoder.TAKE_SPARE_IDS -> new Change.TakeSpareIds(readKind(), in.readVarLong());
      case ChangeSetEncoder.READS -> new Change.Reads(in.readVarLong(), readList(this::readRead));
      default -> throw tooNew("a change of kind " + tag);
    };
  }

  private Read readRead() {
    int tag = in.readByte();
    return switch (tag) {
      case ChangeSetEncoder.SOME -> new Read.Some(readSubject(), readAddresses(), in.readLong());
      case ChangeSetEncoder.WHOLE -> new Read.Whole(readSubject());
      case ChangeSetEncoder.ID -> new Read.Id(readKind(), readValue(), in.readVarLong());
      case ChangeSetEncoder.NO_NEW_LABEL -> new Read.NoNewLabel(readKind(), in.readVarInt());
      case ChangeSetEncoder.ENTRIES ->
          new Read.Entries(
              readDefinition(),
              (byte[]) readValue(),
              (byte[]) readValue(),
              in.readVarInt(),
              in.readLong());
      case ChangeSetEncoder.MATCH ->
          new Read.Match(
              readKind(),
              (String) Values.read(in),
              in.readVarLong(),
              in.readVarLong(),
              readProperties(),
              readAddresses());
      default -> throw tooNew("a read of kind " + tag);
    };
  }

  private Subject readSubject() {
    return new Subject(Subject.Topic.values()[in.readByte()], readKind(), (String) Values.read(in));
  }

  private long[] readAddresses() {
    long[] addresses = new long[in.readCount()];
    Arrays.setAll(addresses, i -> in.readVarLong());
    return addresses;
  }

  private IndexDefinition readDefinition() {
    return new IndexDefinition(
        IndexKind.values()[in.readByte()],
        (String) Values.read(in),
        readList(this::readText),
        in.readByte() != 0);
  }

  private IndexDefinition readSearchDefinition() {
    IndexDefinition plain = readDefinition();
    return new IndexDefinition(
        plain.kind(), plain.label(), plain.keys(), plain.unique(), SearchOptions.read(in));
  }

  private Change readRemove() {
    ElementKind kind = readKind();
    long[] refs = new long[in.readCount()];
    long[] fingerprints = new long[refs.length];
    for (int i = 0; i < refs.length; i++) {
      refs[i] = in.readVarLong();
      fingerprints[i] = in.readLong();
    }
    return new Change.Remove(kind, refs, fingerprints);
  }

  private Change.KeyChange readKey() {
    return new Change.KeyChange(readText(), in.readLong(), readProperties());
  }

  private List<PropertyValue> readProperties() {
    return readList(
        () ->
            new PropertyValue(
                readText(),
                in.readBytes(in.readCount()),
                in.readVarLong(),
                (byte[]) Values.read(in),
                readProperties()));
  }

  private <T> List<T> readList(Supplier<T> item) {
    int count = in.readCount();
    List<T> items = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      items.add(item.get());
    }
    return items;
  }

  private ElementKind readKind() {
    return ElementKind.values()[in.readByte()];
  }

  private String readText() {
    return (String) readValue();
  }

  private Object readValue() {
    return Objects.requireNonNull(Values.read(in));
  }
}
