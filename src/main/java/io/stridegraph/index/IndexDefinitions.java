package io.stridegraph.index;

import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.record.Cell;
import io.stridegraph.record.Tokens;
import io.stridegraph.value.ByteReader;
import io.stridegraph.value.ByteWriter;
import io.stridegraph.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * A copy of each index's name and definition, among the records. They are the one part of the index
 * file that is not derived, so with this copy a repair can rebuild all of it.
 */
public final class IndexDefinitions {
  private static final int UNIQUE = 1;
  private static final int SEARCH = 4;

  private IndexDefinitions() {}

  /** The definitions by name. */
  public static Map<String, IndexDefinition> read(PageReader pages, IntFunction<String> names) {
    Map<String, IndexDefinition> definitions = new TreeMap<>();
    for (ByteReader in = Cell.INDEX_DEFINITIONS.read(pages); in.hasRemaining(); ) {
      String name = (String) Objects.requireNonNull(Values.read(in));
      IndexKind kind = IndexKind.values()[in.readByte()];
      int flags = in.readByte();
      int label = in.readVarInt();
      List<String> keys = new ArrayList<>();
      for (int left = in.readByte(); left > 0; left--) {
        keys.add(names.apply(in.readVarInt()));
      }
      definitions.put(
          name,
          new IndexDefinition(
              kind,
              label == Tokens.NONE ? null : names.apply(label),
              keys,
              (flags & UNIQUE) != 0,
              (flags & SEARCH) != 0 ? SearchOptions.read(in) : null));
    }
    return definitions;
  }

  /** Brings the copy up to date, after an index was added to the catalog or removed from it. */
  static void copyFromCatalog(PageWriter pages) {
    ByteWriter out = new ByteWriter();
    // Only token numbers are written, so any distinct names will do.
    for (StoredIndex index : IndexCatalog.read(pages, String::valueOf).all()) {
      SearchOptions search = index.definition().search();
      out.writeBytes(Values.encode(index.name()));
      out.writeByte(index.definition().kind().ordinal());
      out.writeByte((index.definition().unique() ? UNIQUE : 0) | (search == null ? 0 : SEARCH));
      out.writeVarLong(index.labelToken());
      out.writeByte(index.keyTokens().length);
      for (int key : index.keyTokens()) {
        out.writeVarLong(key);
      }
      if (search != null) {
        search.write(out);
      }
    }
    Cell.INDEX_DEFINITIONS.write(pages, out.toByteArray());
  }
}
