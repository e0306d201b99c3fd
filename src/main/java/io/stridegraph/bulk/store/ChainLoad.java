package io.stridegraph.bulk.store;

import io.stridegraph.bulk.sort.Helpers;
import io.stridegraph.bulk.sort.LongArray;
import io.stridegraph.bulk.sort.Scratch;
import io.stridegraph.page.PageWriter;
import io.stridegraph.record.Address;
import io.stridegraph.record.Backlinks;
import io.stridegraph.record.EdgeRecord;
import io.stridegraph.record.ElementRecord;
import io.stridegraph.record.GroupRecord;
import io.stridegraph.record.Groups;
import io.stridegraph.record.Side;
import io.stridegraph.record.VertexRecord;
import java.util.function.Supplier;

/**
 * Links edges that arrive sorted by their out-vertex and label, and never returns to an edge's
 * page.
 *
 * <p>An out-chain runs forward through neighbouring records. An in-chain runs backward, since each
 * edge can point at the one before it in its chain. Which edge follows is known only later, so the
 * backlinks come from a backward pass over the chain number of each edge. A chain's number is its
 * vertex, or for a dense vertex its group counted on from the last vertex.
 */
final class ChainLoad {
  private static final long DENSE = Long.MIN_VALUE;
  private static final long ONE_EDGE = 1L << Address.BITS;

  private static final int COUNTED_AT_ONCE = 1 << 17;

  private final PageWriter pages;

  /**
   * By vertex: first its degree. While linking, its in-degree above the head of its in-chain; or
   * DENSE and the group that it last used. At the end, by chain: the lowest edge seen so far.
   */
  private final LongArray states;

  /** By edge: its in-chain, then its backlink there; each above a bit for "follows another out". */
  private final LongArray links;

  private final Helpers helper;
  private long[] uncounted = new long[COUNTED_AT_ONCE];

  /**
   * Waits for the ends that the helper is counting, which owns the states meanwhile, and gives
   * their array.
   */
  private Supplier<long[]> counted = () -> new long[COUNTED_AT_ONCE];

  private int uncountedEnds;
  private long vertexCount;
  private long outChain;

  ChainLoad(PageWriter pages, Scratch scratch) {
    this.pages = pages;
    helper = scratch.helper();
    states = scratch.newArray();
    links = scratch.newArrayForScans();
  }

  /** Hears of every edge before any is linked, to know which vertices are dense. */
  void count(long from, long to) {
    uncounted[uncountedEnds++] = from;
    uncounted[uncountedEnds++] = to;
    if (uncountedEnds == uncounted.length) {
      countEnds();
    }
  }

  /** In a loop this tight, the processor waits for many cache misses at once. */
  private void countEnds() {
    long[] ends = uncounted;
    int count = uncountedEnds;
    uncounted = counted.get();
    uncountedEnds = 0;
    counted =
        helper.start(
            () -> {
              for (int i = 0; i < count; i++) {
                states.set(ends[i], states.get(ends[i]) + 1);
              }
              return ends;
            });
  }

  /** Brings the states of targets that are about to be linked into the processor's cache. */
  void expect(long[] targets) {
    states.readAhead(targets);
  }

  void begin(long vertices) {
    countEnds();
    uncounted = counted.get();
    vertexCount = vertices;
    for (long vertex = 1; vertex <= vertexCount; vertex++) {
      states.set(vertex, states.get(vertex) > VertexRecord.MAX_SPARSE_DEGREE ? DENSE : 0);
    }
  }

  void link(long edge, int label, long from, long to) {
    long chain = chainOf(from, label);
    boolean follows = chain == outChain;
    outChain = chain;
    addOut(edge, chain, follows);
    long inChain = chainOf(to, label);
    long nextIn = addIn(edge, inChain);
    links.set(edge, inChain << 1 | (follows ? 1 : 0));

    byte[] page = EdgeRecord.FILE.write(pages, edge);
    int at = EdgeRecord.FILE.offset(edge);
    EdgeRecord.setVertex(page, at, Side.OUT, from);
    EdgeRecord.setVertex(page, at, Side.IN, to);
    EdgeRecord.setNext(page, at, Side.IN, nextIn);
    if (follows) {
      EdgeRecord.setNext(
          EdgeRecord.FILE.write(pages, edge - 1), EdgeRecord.FILE.offset(edge - 1), Side.OUT, edge);
    }
  }

  private long chainOf(long vertex, int label) {
    long state = states.get(vertex);
    if ((state & DENSE) == 0) {
      return vertex;
    }
    long group = state & Address.MASK;
    if (group == Address.NONE
        || GroupRecord.label(GroupRecord.FILE.read(pages, group), GroupRecord.FILE.offset(group))
            != label) {
      group = Groups.findOrAdd(pages, vertex, label);
      states.set(vertex, DENSE | group);
    }
    return vertexCount + group;
  }

  private void addOut(long edge, long chain, boolean follows) {
    if (chain <= vertexCount) {
      byte[] page = VertexRecord.FILE.write(pages, chain);
      int at = VertexRecord.FILE.offset(chain);
      VertexRecord.setDegree(page, at, Side.OUT, VertexRecord.degree(page, at, Side.OUT) + 1);
      if (!follows) {
        VertexRecord.setFirstEdge(page, at, Side.OUT, edge);
      }
    } else {
      addToGroup(chain - vertexCount, Side.OUT, follows ? Address.NONE : edge);
    }
  }

  /** Returns the chain's old head. Targets come at random, so their records wait for the end. */
  private long addIn(long edge, long chain) {
    if (chain > vertexCount) {
      return addToGroup(chain - vertexCount, Side.IN, edge);
    }
    long state = states.get(chain);
    states.set(chain, (state & ~Address.MASK) + ONE_EDGE + edge);
    return state & Address.MASK;
  }

  private long addToGroup(long group, Side side, long newHead) {
    byte[] page = GroupRecord.FILE.write(pages, group);
    int at = GroupRecord.FILE.offset(group);
    long head = GroupRecord.firstEdge(page, at, side);
    GroupRecord.setDegree(page, at, side, GroupRecord.degree(page, at, side) + 1);
    GroupRecord.setFirstEdge(page, at, side, newHead == Address.NONE ? head : newHead);
    return head;
  }

  void finish(long edgeCount) {
    for (long vertex = 1; vertex <= vertexCount; vertex++) {
      finishVertex(vertex, states.getAndSet(vertex, 0));
    }
    for (long edge = edgeCount; edge > 0; edge--) {
      long link = links.get(edge);
      links.set(edge, states.getAndSet(link >>> 1, edge) << 1 | (link & 1));
    }
    states.clear();
    for (long edge = 1; edge <= edgeCount; edge++) {
      long link = links.get(edge);
      Backlinks.setPrevious(pages, edge, Side.OUT, (link & 1) == 0 ? Address.NONE : edge - 1);
      Backlinks.setPrevious(pages, edge, Side.IN, link >>> 1);
    }
    links.clear();
  }

  private void finishVertex(long vertex, long state) {
    byte[] page = VertexRecord.FILE.write(pages, vertex);
    int at = VertexRecord.FILE.offset(vertex);
    if ((state & DENSE) != 0) {
      ElementRecord.setDense(page, at);
    } else {
      VertexRecord.setFirstEdge(page, at, Side.IN, state & Address.MASK);
      VertexRecord.setDegree(page, at, Side.IN, (int) (state >>> Address.BITS));
    }
  }
}
