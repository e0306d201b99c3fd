package io.stridegraph.bulk.store;

import static io.stridegraph.record.ElementKind.EDGE;
import static io.stridegraph.record.ElementKind.VERTEX;

import io.stridegraph.admin.Progress;
import io.stridegraph.bulk.sort.LongArray;
import io.stridegraph.bulk.sort.Scratch;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.page.PageReader;
import io.stridegraph.record.Address;
import io.stridegraph.record.EdgeChains;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.IdCell;
import io.stridegraph.record.Side;
import io.stridegraph.tx.GraphView;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Feeds the elements of a snapshot to a builder. It reads the old files in order and follows no
 * chain, since scattered chains are what it is there to mend.
 */
public final class SnapshotFeed {
  private static final int REPORT_MASK = (1 << 14) - 1;

  private final GraphView old;
  private final PageReader pages;
  private final StoreBuilder builder;
  private final Progress progress;
  private final LongArray newAddresses;

  public SnapshotFeed(GraphView old, StoreBuilder builder, Scratch scratch, Progress progress) {
    this.old = old;
    this.pages = old.pages();
    this.builder = builder;
    this.progress = progress;
    newAddresses = scratch.newArray();
  }

  public void run() throws IOException {
    copy(VERTEX, hasNoGaps(VERTEX), "Reading vertices");
    copy(EDGE, hasNoGaps(EDGE) && edgesAreInOrder(), "Reading edges");
    newAddresses.clear();
    builder.finish(RepeatedIds.NONE);
  }

  /**
   * A generated id survives a move only in the id index. Where nothing moves, it needs no entry.
   */
  private void copy(ElementKind kind, boolean staysInPlace, String stage) {
    if (staysInPlace) {
      builder.keepIdBase(kind, old);
    }
    long last = kind.lastAddress().get(pages);
    long copied = 0;
    for (long address = 1; address <= last; address++) {
      if ((address & REPORT_MASK) == 1) {
        progress.update(stage, address, last);
      }
      if (Elements.isInUse(pages, kind, address)) {
        Object id =
            staysInPlace ? IdCell.read(pages, kind, address) : Elements.id(pages, kind, address);
        copy(kind, address, id);
        copied++;
      }
    }
    if (copied != kind.count().get(pages)) {
      throw damaged(kind, "it has " + copied + " records, expected " + kind.count().get(pages));
    }
  }

  private void copy(ElementKind kind, long address, @Nullable Object id) {
    String label = old.label(kind, address);
    var properties = old.properties(kind, address);
    if (kind == VERTEX) {
      newAddresses.set(address, builder.addVertex(id, label, properties));
    } else {
      EdgeData edge =
          new EdgeData(end(address, Side.OUT), end(address, Side.IN), label, properties);
      builder.addEdge(id, edge, 0);
    }
  }

  private long end(long edge, Side side) {
    long vertex = newAddresses.get(EdgeChains.vertex(pages, edge, side));
    if (vertex == Address.NONE) {
      throw damaged(EDGE, "edge " + edge + " ends at a vertex that is not in use");
    }
    return vertex;
  }

  private static CorruptStoreException damaged(ElementKind kind, String finding) {
    return new CorruptStoreException(kind.records().file().fileName(), finding);
  }

  /** Whether every slot is in use, and for the first time. */
  private boolean hasNoGaps(ElementKind kind) {
    for (long address = 1, last = kind.lastAddress().get(pages); address <= last; address++) {
      if (!Elements.exists(pages, kind, address)) {
        return false;
      }
    }
    return true;
  }

  /** Vertices keep their order and labels their tokens, so sorted edges keep their addresses. */
  private boolean edgesAreInOrder() {
    long previous = 0;
    for (long edge = 1, last = EDGE.lastAddress().get(pages); edge <= last; edge++) {
      long key =
          EdgeLoad.sortKey(
              EdgeChains.vertex(pages, edge, Side.OUT), Elements.label(pages, EDGE, edge));
      if (Long.compareUnsigned(key, previous) < 0) {
        return false;
      }
      previous = key;
    }
    return true;
  }
}
