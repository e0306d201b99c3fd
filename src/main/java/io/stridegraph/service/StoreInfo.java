package io.stridegraph.service;

import io.stridegraph.btree.TreePages;
import io.stridegraph.column.RangePage;
import io.stridegraph.index.LabelIndex;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.StoreFile;
import io.stridegraph.record.ByteChain;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.FreeSlots;
import io.stridegraph.record.GroupRecord;
import io.stridegraph.record.RecordFile;
import io.stridegraph.record.RecordPool;
import io.stridegraph.tx.Database;
import io.stridegraph.tx.GraphView;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.tinkerpop.gremlin.structure.service.ServiceRegistry;

/** Describes the committed state of a database, in types that every driver knows. */
public final class StoreInfo {
  private StoreInfo() {}

  public static void register(ServiceRegistry registry, Database database) {
    registry.registerService(
        new StartService("stride.info", Map.of(), (traversal, arguments) -> List.of(of(database))));
  }

  public static Map<String, Object> of(Database database) {
    Map<String, Object> info = new LinkedHashMap<>();
    try (GraphView view = database.view()) {
      info.put("formatVersion", database.store().formatVersion());
      info.put("vertices", ElementKind.VERTEX.count().get(view.pages()));
      info.put("edges", ElementKind.EDGE.count().get(view.pages()));
      info.put("vertexLabels", countsByLabel(view, ElementKind.VERTEX));
      info.put("edgeLabels", countsByLabel(view, ElementKind.EDGE));
      info.put("indexes", new ArrayList<>(IndexServices.describe(database, view.indexes())));
      info.put("fileBytes", fileBytes(database));
      if (!view.indexes().searches().isEmpty()) {
        info.put("searchBytes", database.searchIndexes().fileBytes(view.indexes()));
      }
      info.put("freeBytes", freeBytes(database, view.pages()));
      info.put("logBytes", database.store().logBytes());
      info.put("diskFreeBytes", database.directory().path().toFile().getUsableSpace());
    }
    return info;
  }

  private static Map<String, Long> countsByLabel(GraphView view, ElementKind kind) {
    Map<String, Long> counts = new TreeMap<>();
    view.tokens()
        .all(kind.labelKind())
        .forEach((label, token) -> counts.put(label, LabelIndex.count(view.pages(), token)));
    counts.values().removeIf(count -> count == 0);
    return new LinkedHashMap<>(counts);
  }

  /** The room inside the files that new data takes before they grow. */
  private static Map<String, Long> freeBytes(Database database, PageReader pages) {
    Map<String, Long> free = new LinkedHashMap<>();
    for (ElementKind kind : ElementKind.values()) {
      putFree(free, kind.records(), FreeSlots.of(kind).count().get(pages));
    }
    for (RecordPool pool :
        List.of(GroupRecord.POOL, ByteChain.PROPERTIES.pool(), ByteChain.DYNAMIC.pool())) {
      putFree(free, pool.records(), pool.freeCount().get(pages));
    }
    AtomicLong indexPages = new AtomicLong();
    TreePages.forEachFree(pages, page -> indexPages.incrementAndGet());
    free.put(StoreFile.INDEXES.fileName(), indexPages.get() * Page.SIZE);
    int columnPages =
        Math.max(0, database.store().cache().pageCount(StoreFile.COLUMNS) - Page.FIRST);
    free.put(StoreFile.COLUMNS.fileName(), (columnPages - RangePage.pagesInUse(pages)) * Page.SIZE);
    return free;
  }

  private static void putFree(Map<String, Long> free, RecordFile records, long count) {
    free.put(records.file().fileName(), count * records.recordBytes());
  }

  private static Map<String, Long> fileBytes(Database database) {
    Map<String, Long> sizes = new LinkedHashMap<>();
    for (StoreFile file : StoreFile.values()) {
      sizes.put(file.fileName(), (long) database.store().cache().pageCount(file) * Page.SIZE);
    }
    return sizes;
  }
}
