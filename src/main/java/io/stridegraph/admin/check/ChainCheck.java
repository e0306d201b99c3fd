package io.stridegraph.admin.check;

import static io.stridegraph.admin.check.ElementCheck.word;

import io.stridegraph.page.PageReader;
import io.stridegraph.record.Address;
import io.stridegraph.record.Backlinks;
import io.stridegraph.record.EdgeRecord;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.ElementRecord;
import io.stridegraph.record.GroupRecord;
import io.stridegraph.record.RecordFile;
import io.stridegraph.record.RecordPool;
import io.stridegraph.record.Side;
import io.stridegraph.record.Tokens;
import io.stridegraph.record.VertexRecord;
import org.jspecify.annotations.Nullable;

/**
 * Every edge is once in the chain of each of its vertices, forward and backward, in the group of
 * its label if the vertex is dense; and every stored degree is the length of its chain.
 */
final class ChainCheck {
  static final String NAME = "edge chains";

  private static final Side[] SIDES = Side.values();

  /** The start of a chain, in a vertex or a group. A vertex's own chain has no label. */
  private record Head(RecordFile records, long address, int label, long first, long degree) {}

  private final Inspection inspection;
  private final PageReader pages;
  private final Marks[] reached;

  private ChainCheck(Inspection inspection) {
    this.inspection = inspection;
    pages = inspection.pages();
    reached = new Marks[] {inspection.newMarks(), inspection.newMarks()};
  }

  static void run(Inspection inspection) {
    if (!ExtentCheck.check(inspection, GroupRecord.POOL)) {
      return;
    }
    ChainCheck check = new ChainCheck(inspection);
    inspection.forEachElement(ElementKind.VERTEX, check::checkVertex);
    inspection.forEachAddress(
        ElementKind.EDGE.lastAddress().get(inspection.pages()), check::checkReached);
    for (Marks marks : check.reached) {
      marks.release();
    }
  }

  private void checkVertex(long vertex) {
    byte[] page = VertexRecord.FILE.read(pages, vertex);
    int at = VertexRecord.FILE.offset(vertex);
    if (ElementRecord.isDense(page, at)) {
      if (VertexRecord.firstEdge(page, at, Side.IN) != Address.NONE) {
        inspection.report(VertexRecord.FILE, vertex, "it is dense, yet has a chain of its own");
      }
      checkGroups(vertex, VertexRecord.firstGroup(page, at));
      return;
    }
    for (Side side : SIDES) {
      long first = VertexRecord.firstEdge(page, at, side);
      int degree = VertexRecord.degree(page, at, side);
      walk(vertex, side, new Head(VertexRecord.FILE, vertex, Tokens.NONE, first, degree));
    }
  }

  private void checkGroups(long vertex, long first) {
    int previousLabel = Tokens.NONE;
    for (long group = first; group != Address.NONE; ) {
      String fault = groupFault(group, previousLabel);
      if (fault != null) {
        inspection.report(
            VertexRecord.FILE, vertex, "its groups lead to group " + group + ", which " + fault);
        return;
      }
      byte[] page = GroupRecord.FILE.read(pages, group);
      int at = GroupRecord.FILE.offset(group);
      int label = GroupRecord.label(page, at);
      for (Side side : SIDES) {
        long edge = GroupRecord.firstEdge(page, at, side);
        long degree = GroupRecord.degree(page, at, side);
        walk(vertex, side, new Head(GroupRecord.FILE, group, label, edge, degree));
      }
      previousLabel = label;
      group = RecordPool.next(page, at);
    }
  }

  private @Nullable String groupFault(long group, int previousLabel) {
    if (group > GroupRecord.POOL.last().get(pages)) {
      return "is past the last";
    }
    byte[] page = GroupRecord.FILE.read(pages, group);
    int at = GroupRecord.FILE.offset(group);
    if (RecordPool.used(page, at) == 0) {
      return "is free";
    }
    if (!inspection.owned(GroupRecord.POOL).add(group)) {
      return "is reached twice";
    }
    if (GroupRecord.label(page, at) <= previousLabel) {
      return "is out of the order of labels";
    }
    boolean isEmpty =
        GroupRecord.firstEdge(page, at, Side.OUT) == Address.NONE
            && GroupRecord.firstEdge(page, at, Side.IN) == Address.NONE;
    return isEmpty ? "has no edge" : null;
  }

  private void walk(long vertex, Side side, Head head) {
    long length = 0;
    long previous = Address.NONE;
    for (long edge = head.first(); edge != Address.NONE; length++) {
      String fault = edgeFault(edge, vertex, side, head.label());
      if (fault != null) {
        inspection.report(
            previous == Address.NONE ? head.records() : EdgeRecord.FILE,
            previous == Address.NONE ? head.address() : previous,
            "the %s-chain of vertex record %d goes on to edge record %d, which %s"
                .formatted(word(side), vertex, edge, fault));
        return;
      }
      checkBacklink(edge, side, previous);
      previous = edge;
      edge = EdgeRecord.next(EdgeRecord.FILE.read(pages, edge), EdgeRecord.FILE.offset(edge), side);
    }
    if (length != head.degree()) {
      inspection.report(
          head.records(),
          head.address(),
          "its %s-degree is %d, and its chain has %d edges"
              .formatted(word(side), head.degree(), length));
    }
  }

  private @Nullable String edgeFault(long edge, long vertex, Side side, int label) {
    if (!inspection.isElement(ElementKind.EDGE, edge)) {
      return "is not in use";
    }
    byte[] page = EdgeRecord.FILE.read(pages, edge);
    int at = EdgeRecord.FILE.offset(edge);
    if (EdgeRecord.vertex(page, at, side) != vertex) {
      return "belongs to vertex record " + EdgeRecord.vertex(page, at, side);
    }
    if (label != Tokens.NONE && ElementRecord.label(page, at) != label) {
      return "has another label than its group";
    }
    return reached[side.ordinal()].add(edge) ? null : "is in it already";
  }

  /** A free slot must have no backlinks, since a new edge does not clear them. */
  private void checkReached(long edge) {
    boolean inUse = inspection.isElement(ElementKind.EDGE, edge);
    for (Side side : SIDES) {
      if (!inUse) {
        checkBacklink(edge, side, Address.NONE);
      } else if (!reached[side.ordinal()].contains(edge)) {
        inspection.report(
            EdgeRecord.FILE, edge, "it is not in the chain of its " + word(side) + "-vertex");
      }
    }
  }

  private void checkBacklink(long edge, Side side, long expected) {
    long found = Backlinks.previous(pages, edge, side);
    if (found != expected) {
      inspection.report(
          Backlinks.FILE,
          edge,
          "the previous edge in its %s-chain is given as %d, expected %d"
              .formatted(word(side), found, expected));
    }
  }
}
