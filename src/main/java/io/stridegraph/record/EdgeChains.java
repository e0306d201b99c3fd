package io.stridegraph.record;

import com.carrotsearch.hppc.IntHashSet;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;

/**
 * Puts edges into the doubly linked chains of their two vertices, and takes them out. Neither walks
 * a chain, except once when a vertex becomes dense. A new edge enters at the head.
 */
public final class EdgeChains {
  private static final Side[] SIDES = Side.values();

  private EdgeChains() {}

  /** Links a newly created edge between two vertices. */
  public static void link(PageWriter pages, long edge, long outVertex, long inVertex) {
    byte[] page = EdgeRecord.FILE.write(pages, edge);
    int at = EdgeRecord.FILE.offset(edge);
    EdgeRecord.setVertex(page, at, Side.OUT, outVertex);
    EdgeRecord.setVertex(page, at, Side.IN, inVertex);
    int label = ElementRecord.label(page, at);
    attach(pages, edge, label, outVertex, Side.OUT);
    attach(pages, edge, label, inVertex, Side.IN);
  }

  private static void attach(PageWriter pages, long edge, int label, long vertex, Side side) {
    byte[] page = VertexRecord.FILE.read(pages, vertex);
    int at = VertexRecord.FILE.offset(vertex);
    if (!ElementRecord.isDense(page, at)) {
      int degree = VertexRecord.degree(page, at, side);
      if (degree + VertexRecord.degree(page, at, side.opposite())
          < VertexRecord.MAX_SPARSE_DEGREE) {
        page = VertexRecord.FILE.write(pages, vertex);
        long head = VertexRecord.firstEdge(page, at, side);
        VertexRecord.setFirstEdge(page, at, side, edge);
        VertexRecord.setDegree(page, at, side, degree + 1);
        putBefore(pages, edge, head, side);
        return;
      }
      makeDense(pages, vertex);
    }
    putBefore(pages, edge, pushOnGroup(pages, edge, label, vertex, side), side);
  }

  /** Makes an edge the head of its group, and returns the old head. */
  private static long pushOnGroup(PageWriter pages, long edge, int label, long vertex, Side side) {
    long group = Groups.findOrAdd(pages, vertex, label);
    byte[] page = GroupRecord.FILE.write(pages, group);
    int at = GroupRecord.FILE.offset(group);
    long head = GroupRecord.firstEdge(page, at, side);
    GroupRecord.setFirstEdge(page, at, side, edge);
    GroupRecord.setDegree(page, at, side, GroupRecord.degree(page, at, side) + 1);
    return head;
  }

  /** The edge has no backlink on this side, so only the old head's needs writing. */
  private static void putBefore(PageWriter pages, long edge, long head, Side side) {
    setNext(pages, edge, side, head);
    if (head != Address.NONE) {
      Backlinks.setPrevious(pages, head, side, edge);
    }
  }

  /** Deals a vertex's edges out to one group per label, keeping their order. */
  private static void makeDense(PageWriter pages, long vertex) {
    long[][] edges = {chainOf(pages, vertex, Side.OUT), chainOf(pages, vertex, Side.IN)};
    byte[] page = VertexRecord.FILE.write(pages, vertex);
    int at = VertexRecord.FILE.offset(vertex);
    ElementRecord.setDense(page, at);
    for (Side side : SIDES) {
      VertexRecord.setFirstEdge(page, at, side, Address.NONE);
      VertexRecord.setDegree(page, at, side, 0);
    }
    for (Side side : SIDES) {
      long[] chain = edges[side.ordinal()];
      for (int i = chain.length - 1; i >= 0; i--) {
        int label = Elements.label(pages, ElementKind.EDGE, chain[i]);
        long head = pushOnGroup(pages, chain[i], label, vertex, side);
        // The edges lie on as many pages, so links that stay as they are must not be written.
        if (head != (i + 1 < chain.length ? chain[i + 1] : Address.NONE)) {
          putBefore(pages, chain[i], head, side);
          if (i + 1 < chain.length) {
            Backlinks.setPrevious(pages, chain[i + 1], side, Address.NONE);
          }
        }
      }
    }
  }

  private static long[] chainOf(PageReader pages, long vertex, Side side) {
    byte[] page = VertexRecord.FILE.read(pages, vertex);
    int at = VertexRecord.FILE.offset(vertex);
    long[] chain = new long[VertexRecord.degree(page, at, side)];
    long edge = VertexRecord.firstEdge(page, at, side);
    for (int i = 0; i < chain.length; i++) {
      chain[i] = edge;
      edge = EdgeRecord.next(EdgeRecord.FILE.read(pages, edge), EdgeRecord.FILE.offset(edge), side);
    }
    return chain;
  }

  /** Takes an edge out of both its chains. */
  public static void unlink(PageWriter pages, long edge) {
    for (Side side : SIDES) {
      byte[] page = EdgeRecord.FILE.read(pages, edge);
      int at = EdgeRecord.FILE.offset(edge);
      long vertex = EdgeRecord.vertex(page, at, side);
      long next = EdgeRecord.next(page, at, side);
      int label = ElementRecord.label(page, at);
      long previous = Backlinks.previous(pages, edge, side);
      if (previous != Address.NONE) {
        setNext(pages, previous, side, next);
        Backlinks.setPrevious(pages, edge, side, Address.NONE);
      }
      if (next != Address.NONE) {
        Backlinks.setPrevious(pages, next, side, previous);
      }
      detach(pages, vertex, label, side, previous == Address.NONE, next);
    }
  }

  private static void detach(
      PageWriter pages, long vertex, int label, Side side, boolean wasHead, long next) {
    int at = VertexRecord.FILE.offset(vertex);
    if (!ElementRecord.isDense(VertexRecord.FILE.read(pages, vertex), at)) {
      byte[] page = VertexRecord.FILE.write(pages, vertex);
      VertexRecord.setDegree(page, at, side, VertexRecord.degree(page, at, side) - 1);
      if (wasHead) {
        VertexRecord.setFirstEdge(page, at, side, next);
      }
      return;
    }
    long group = Groups.find(pages, vertex, label);
    byte[] page = GroupRecord.FILE.write(pages, group);
    at = GroupRecord.FILE.offset(group);
    long degree = GroupRecord.degree(page, at, side) - 1;
    GroupRecord.setDegree(page, at, side, degree);
    if (wasHead) {
      GroupRecord.setFirstEdge(page, at, side, next);
    }
    if (degree + GroupRecord.degree(page, at, side.opposite()) == 0) {
      Groups.remove(pages, vertex, group);
    }
  }

  /** Whether a vertex has any edge. A dense vertex keeps no empty group. */
  public static boolean hasEdges(PageReader pages, long vertex) {
    byte[] page = VertexRecord.FILE.read(pages, vertex);
    int at = VertexRecord.FILE.offset(vertex);
    return VertexRecord.firstEdge(page, at, Side.OUT) != Address.NONE
        || VertexRecord.firstEdge(page, at, Side.IN) != Address.NONE;
  }

  /**
   * A hash of which edges are on one side of a vertex, that reads no chain of a dense one. New
   * edges enter at the head, so a label's newest edge and its degree tell any two sets apart.
   */
  public static long fingerprint(PageReader pages, long vertex, Side side, TokenSet labels) {
    long hash = 0;
    if (!VertexRecord.isDense(pages, vertex)) {
      IntHashSet seen = new IntHashSet();
      for (ChainCursor edges = new ChainCursor(pages).start(vertex, side, labels); edges.next(); ) {
        hash +=
            PropertyLists.mix(1, edges.label())
                + (seen.add(edges.label()) ? PropertyLists.mix(0, -edges.ref()) : 0);
      }
      return hash;
    }
    for (long group = Groups.first(pages, vertex); group != Address.NONE; ) {
      byte[] page = GroupRecord.FILE.read(pages, group);
      int at = GroupRecord.FILE.offset(group);
      int label = GroupRecord.label(page, at);
      long head = GroupRecord.firstEdge(page, at, side);
      if (head != Address.NONE && labels.contains(label)) {
        hash +=
            GroupRecord.degree(page, at, side) * PropertyLists.mix(1, label)
                + PropertyLists.mix(0, -Elements.ref(pages, ElementKind.EDGE, head));
      }
      group = RecordPool.next(page, at);
    }
    return hash;
  }

  /** The vertex in whose chain of the given side an edge is. */
  public static long vertex(PageReader pages, long edge, Side side) {
    return EdgeRecord.vertex(EdgeRecord.FILE.read(pages, edge), EdgeRecord.FILE.offset(edge), side);
  }

  private static void setNext(PageWriter pages, long edge, Side side, long next) {
    EdgeRecord.setNext(
        EdgeRecord.FILE.write(pages, edge), EdgeRecord.FILE.offset(edge), side, next);
  }
}
