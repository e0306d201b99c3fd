package io.stridegraph.admin.check;

import io.stridegraph.index.IndexCatalog;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.search.FilesCheck;
import java.util.List;
import java.util.function.IntFunction;

/** The files of each text and vector index are whole, and hold what the records say. */
final class SearchIndexCheck {
  private SearchIndexCheck() {}

  static void run(Inspection inspection) {
    IntFunction<String> names = inspection.census()::name;
    List<StoredIndex> indexes = IndexCatalog.read(inspection.pages(), names).searches();
    for (int i = 0; i < indexes.size(); i++) {
      inspection.progress(i, indexes.size());
      FilesCheck.compare(
          inspection.directory(),
          inspection.store(),
          inspection.pages(),
          names,
          indexes.get(i),
          inspection::report);
    }
  }
}
