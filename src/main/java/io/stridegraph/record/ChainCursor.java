package io.stridegraph.record;

import io.stridegraph.page.PageReader;

/**
 * Walks the stored edges on one side of a vertex, newest first within a label. It allocates
 * nothing, and can be pointed at one vertex after another. At a dense vertex it reads no edge of a
 * label that was not asked for.
 */
public final class ChainCursor implements EdgeWalk {
  private static final byte[] NO_PAGE = new byte[0];

  private final PageReader pages;
  private Side side = Side.OUT;
  private TokenSet labels = TokenSet.ALL;
  private long nextGroup;
  private long nextEdge;
  private long edge;
  private byte[] page = NO_PAGE;
  private int at;

  public ChainCursor(PageReader pages) {
    this.pages = pages;
  }

  /** Starts before the first edge of a vertex. A free slot has none. */
  @Override
  public ChainCursor start(long vertex, Side side, TokenSet labels) {
    this.side = side;
    this.labels = labels;
    byte[] record = VertexRecord.FILE.read(pages, vertex);
    int offset = VertexRecord.FILE.offset(vertex);
    boolean dense = ElementRecord.isDense(record, offset);
    nextGroup = dense ? VertexRecord.firstGroup(record, offset) : Address.NONE;
    nextEdge =
        dense || labels.isEmpty() ? Address.NONE : VertexRecord.firstEdge(record, offset, side);
    return this;
  }

  /** Skips ahead, right after {@link #start}, so that the next edge is the given one. */
  public void skipTo(long laterEdge) {
    int label = Elements.label(pages, ElementKind.EDGE, laterEdge);
    while (nextGroup != Address.NONE) {
      byte[] group = GroupRecord.FILE.read(pages, nextGroup);
      int offset = GroupRecord.FILE.offset(nextGroup);
      if (GroupRecord.label(group, offset) > label) {
        break;
      }
      nextGroup = RecordPool.next(group, offset);
    }
    nextEdge = laterEdge;
  }

  @Override
  public boolean next() {
    while (nextEdge != Address.NONE || enterNextGroup()) {
      edge = nextEdge;
      page = EdgeRecord.FILE.read(pages, edge);
      at = EdgeRecord.FILE.offset(edge);
      nextEdge = EdgeRecord.next(page, at, side);
      if (labels.contains(ElementRecord.label(page, at))) {
        return true;
      }
    }
    return false;
  }

  /** Leaves out the rest of the current chain, which at a dense vertex is that of one label. */
  public void leaveChain() {
    nextEdge = Address.NONE;
  }

  /** The edge that {@link #next} will read first, or NONE if that is in a group or at the end. */
  long upcoming() {
    return nextEdge;
  }

  private boolean enterNextGroup() {
    while (nextGroup != Address.NONE && nextEdge == Address.NONE) {
      byte[] group = GroupRecord.FILE.read(pages, nextGroup);
      int offset = GroupRecord.FILE.offset(nextGroup);
      nextGroup = groupAfter(group, offset);
      if (labels.contains(GroupRecord.label(group, offset))) {
        nextEdge = GroupRecord.firstEdge(group, offset, side);
      }
    }
    return nextEdge != Address.NONE;
  }

  private long groupAfter(byte[] group, int offset) {
    return labels.endsBy(GroupRecord.label(group, offset))
        ? Address.NONE
        : RecordPool.next(group, offset);
  }

  /** Counts the edges on one side of a vertex. At a dense vertex, this reads no edge. */
  public long degree(long vertex, Side ofSide, TokenSet ofLabels) {
    start(vertex, ofSide, ofLabels);
    long degree = 0;
    while (nextGroup != Address.NONE) {
      byte[] group = GroupRecord.FILE.read(pages, nextGroup);
      int offset = GroupRecord.FILE.offset(nextGroup);
      nextGroup = groupAfter(group, offset);
      if (labels.contains(GroupRecord.label(group, offset))) {
        degree += GroupRecord.degree(group, offset, side);
      }
    }
    if (nextEdge != Address.NONE && labels.isAll()) {
      nextEdge = Address.NONE;
      return VertexRecord.degree(
          VertexRecord.FILE.read(pages, vertex), VertexRecord.FILE.offset(vertex), side);
    }
    while (next()) {
      degree++;
    }
    return degree;
  }

  @Override
  public long edge() {
    return edge;
  }

  public long ref() {
    return Ref.of(edge, ElementRecord.generation(page, at));
  }

  @Override
  public int label() {
    return ElementRecord.label(page, at);
  }

  @Override
  public long neighbour() {
    return EdgeRecord.vertex(page, at, side.opposite());
  }

  @Override
  public PropertyCursor properties() {
    return PropertyCursor.of(pages, page, at);
  }
}
