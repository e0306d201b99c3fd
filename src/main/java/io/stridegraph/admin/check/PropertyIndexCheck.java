package io.stridegraph.admin.check;

import static io.stridegraph.page.StoreFile.INDEXES;

import io.stridegraph.index.IndexCatalog;
import io.stridegraph.index.IndexCheck;
import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.IndexDefinitions;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.record.Cell;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The catalog lists the indexes that were defined, and each holds what the records say. */
final class PropertyIndexCheck {
  static final String NAME = "property indexes";

  private PropertyIndexCheck() {}

  static void definitions(Inspection inspection) {
    if (ByteChainCheck.claim(inspection, Cell.INDEX_DEFINITIONS, Inspection.METADATA, 0)) {
      inspection.decoding(Inspection.METADATA, 0, "the list of indexes", () -> defined(inspection));
    }
  }

  static void entries(Inspection inspection) {
    inspection.decoding(
        INDEXES, IndexCatalog.TREE.rootPage(), "an index", () -> compareAll(inspection));
  }

  private static void compareAll(Inspection inspection) {
    Census census = inspection.census();
    List<StoredIndex> indexes = IndexCatalog.read(inspection.pages(), census::name).all();
    Map<String, IndexDefinition> listed = new TreeMap<>();
    indexes.forEach(index -> listed.put(index.name(), index.definition()));
    Map<String, IndexDefinition> defined = defined(inspection);
    if (!listed.equals(defined)) {
      inspection.report(
          INDEXES,
          IndexCatalog.TREE.rootPage(),
          "the catalog of %s differs from the definitions of %s"
              .formatted(listed.keySet(), defined.keySet()));
      return;
    }
    for (int i = 0; i < indexes.size(); i++) {
      StoredIndex index = indexes.get(i);
      inspection.progress(i, indexes.size());
      IndexCheck.compare(
          inspection.pages(),
          census::name,
          index,
          finding -> inspection.report(INDEXES, index.tree().rootPage(), finding));
    }
  }

  private static Map<String, IndexDefinition> defined(Inspection inspection) {
    return IndexDefinitions.read(inspection.pages(), inspection.census()::name);
  }
}
