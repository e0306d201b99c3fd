package io.stridegraph.admin.repair;

import io.stridegraph.admin.Progress;
import io.stridegraph.admin.check.Findings;
import io.stridegraph.admin.check.Inspection;
import io.stridegraph.admin.check.Marks;
import io.stridegraph.admin.copy.PageSource;
import io.stridegraph.admin.copy.StoreCopy;
import io.stridegraph.bulk.sort.IndexSort;
import io.stridegraph.error.ConstraintException;
import io.stridegraph.error.StrideException;
import io.stridegraph.index.IdIndex;
import io.stridegraph.index.IndexDefinitions;
import io.stridegraph.index.IndexLoader;
import io.stridegraph.index.LabelIndex;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;
import io.stridegraph.record.Address;
import io.stridegraph.record.ByteChain;
import io.stridegraph.record.Counter;
import io.stridegraph.record.EdgeChains;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.ElementRecord;
import io.stridegraph.record.Elements;
import io.stridegraph.record.FreeSlots;
import io.stridegraph.record.GroupRecord;
import io.stridegraph.record.IdCell;
import io.stridegraph.record.RecordPool;
import io.stridegraph.record.Side;
import io.stridegraph.record.TokenWriter;
import io.stridegraph.record.Tokens;
import io.stridegraph.record.VertexRecord;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;

/**
 * Copies sound records into a new store, each at its old address, and derives all else anew. The
 * columns are left out: they are built again once the database is open.
 */
final class Rebuild {
  private static final int RECORDS_PER_UPDATE = 4096;

  private final Inspection old;
  private final PageWriter pages;
  private final Progress progress;

  Rebuild(Inspection old, PageWriter pages, Progress progress) {
    this.old = old;
    this.pages = pages;
    this.progress = progress;
  }

  void run() {
    // Sound chains are kept, since they also hold the order in which edges were added.
    Set<StoreFile> kept = EnumSet.copyOf(Findings.RECORD_FILES);
    if (old.hasSoundChains()) {
      kept.addAll(List.of(StoreFile.GROUPS, StoreFile.EDGE_BACKLINKS));
    }
    StoreCopy.copyFiles(
        PageSource.of(old.store(), old.pages()), List.copyOf(kept), pages, progress);
    if (!old.hasSoundChains()) {
      relinkEdges();
    }
    freeUnowned(ByteChain.PROPERTIES.pool());
    freeUnowned(ByteChain.DYNAMIC.pool());
    for (ElementKind kind : ElementKind.values()) {
      indexElements(kind);
    }
    Counter.LAST_PROPERTY_SERIAL.set(
        pages, Math.max(Counter.LAST_PROPERTY_SERIAL.get(pages), old.census().lastSerial()));
    loadPropertyIndexes();
  }

  private void loadPropertyIndexes() {
    TokenWriter tokens = new TokenWriter(new Tokens(), pages);
    IndexDefinitions.read(pages, tokens::name)
        .forEach(
            (name, definition) -> {
              progress.update("Building the index " + name, 0, -1);
              try {
                IndexLoader.load(
                    pages, tokens, name, definition, new IndexSort(old.scratch().newSorter()));
              } catch (ConstraintException e) {
                throw new StrideException(
                    "The unique index '%s' cannot be rebuilt, so nothing was changed. Open the database, drop that index, and repair again. The cause: %s"
                        .formatted(name, e.getMessage()),
                    e);
              }
            });
  }

  private void relinkEdges() {
    GroupRecord.POOL.last().set(pages, Address.NONE);
    GroupRecord.POOL.rebuildFreeList(pages, group -> false);
    forEachSlot(ElementKind.VERTEX, "Clearing edge chains", this::clearChains);
    forEachSlot(
        ElementKind.EDGE,
        "Linking edges",
        edge -> {
          if (Elements.isInUse(pages, ElementKind.EDGE, edge)) {
            EdgeChains.link(
                pages,
                edge,
                EdgeChains.vertex(pages, edge, Side.OUT),
                EdgeChains.vertex(pages, edge, Side.IN));
          }
        });
  }

  private void clearChains(long vertex) {
    if (!Elements.isInUse(pages, ElementKind.VERTEX, vertex)) {
      return;
    }
    byte[] page = VertexRecord.FILE.write(pages, vertex);
    int at = VertexRecord.FILE.offset(vertex);
    // This leaves the vertex sparse.
    ElementRecord.setInUse(
        page, at, ElementRecord.generation(page, at), ElementRecord.label(page, at));
    for (Side side : Side.values()) {
      VertexRecord.setFirstEdge(page, at, side, Address.NONE);
      VertexRecord.setDegree(page, at, side, 0);
    }
  }

  private void freeUnowned(RecordPool pool) {
    Marks owned = old.owned(pool);
    pool.rebuildFreeList(pages, address -> !owned.contains(address));
  }

  /** Makes the counts, the map of free slots, the label index and the id index. */
  private void indexElements(ElementKind kind) {
    FreeSlots free = FreeSlots.of(kind);
    free.count().set(pages, 0);
    kind.count().set(pages, 0);
    LabelIndex.Updates labels = new LabelIndex.Updates(pages);
    forEachSlot(
        kind,
        "Indexing " + kind.noun() + " records",
        address -> {
          if (Elements.isReusable(pages, kind, address)) {
            free.set(pages, address, true);
          } else if (Elements.isInUse(pages, kind, address)) {
            labels.add(kind, Elements.label(pages, kind, address), address);
            Object id = IdCell.read(pages, kind, address);
            if (id != null) {
              IdIndex.of(kind).add(pages, id, address);
            }
          }
        });
    labels.flush();
  }

  private void forEachSlot(ElementKind kind, String stage, LongConsumer action) {
    long last = kind.lastAddress().get(pages);
    for (long address = 1; address <= last; address++) {
      action.accept(address);
      if (address % RECORDS_PER_UPDATE == 0) {
        progress.update(stage, address, last);
      }
    }
  }
}
