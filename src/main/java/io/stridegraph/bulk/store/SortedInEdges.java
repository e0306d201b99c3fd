package io.stridegraph.bulk.store;

import static io.stridegraph.record.ElementKind.EDGE;

import io.stridegraph.bulk.sort.SortedRecords;
import io.stridegraph.bulk.sort.Sorter;
import io.stridegraph.page.PageReader;
import io.stridegraph.record.Cell;
import io.stridegraph.record.EdgeRecord;
import io.stridegraph.record.EdgeWalk;
import io.stridegraph.record.ElementRecord;
import io.stridegraph.record.PropertyCursor;
import io.stridegraph.record.Side;
import io.stridegraph.record.TokenSet;
import io.stridegraph.value.ByteReader;
import io.stridegraph.value.ByteWriter;

/**
 * The in-chains of a store that {@link StoreBuilder} has just written, from one scan and a sort.
 * Walking the chains themselves would read a page for each edge once the store outgrows the cache.
 * It serves the IN side with all labels, for vertices in rising order, and an edge's properties
 * once.
 */
final class SortedInEdges implements EdgeWalk {
  private final PageReader pages;
  private final SortedRecords sorted;
  private boolean hasRecord;
  private boolean recordIsUsed;
  private long vertex;
  private long edge;
  private int label;
  private long neighbour;
  private ByteReader properties = new ByteReader(new byte[0]);

  SortedInEdges(PageReader pages, Sorter sorter) {
    this.pages = pages;
    ByteWriter record = new ByteWriter();
    // The builder's in-chains run from the highest address down, and the sort keeps that order.
    for (long address = EDGE.lastAddress().get(pages); address > 0; address--) {
      byte[] page = EDGE.read(pages, address);
      int at = EDGE.offset(address);
      if (ElementRecord.isInUse(page, at)) {
        ByteReader list = Cell.properties(EDGE, address).read(pages);

        record.writeVarLong(address);
        record.writeVarLong(ElementRecord.label(page, at));
        record.writeVarLong(EdgeRecord.vertex(page, at, Side.OUT));
        record.writeBytes(list.array(), list.position(), list.remaining());
        sorter.add(EdgeRecord.vertex(page, at, Side.IN), record);
      }
    }
    sorted = sorter.sorted();
    hasRecord = sorted.next();
  }

  @Override
  public EdgeWalk start(long nextVertex, Side side, TokenSet labels) {
    if (side != Side.IN || !labels.isAll() || nextVertex < vertex) {
      throw new IllegalArgumentException("Only all in-edges are sorted, and only once");
    }
    vertex = nextVertex;
    return this;
  }

  @Override
  public boolean next() {
    while (hasRecord && (recordIsUsed || sorted.number() < vertex)) {
      hasRecord = sorted.next();
      recordIsUsed = false;
    }
    if (!hasRecord || sorted.number() > vertex) {
      return false;
    }
    recordIsUsed = true;
    ByteReader record = sorted.payload();
    edge = record.readVarLong();
    label = record.readVarInt();
    neighbour = record.readVarLong();
    properties = record;
    return true;
  }

  @Override
  public long edge() {
    return edge;
  }

  @Override
  public int label() {
    return label;
  }

  @Override
  public long neighbour() {
    return neighbour;
  }

  @Override
  public PropertyCursor properties() {
    return PropertyCursor.of(pages, properties);
  }
}
