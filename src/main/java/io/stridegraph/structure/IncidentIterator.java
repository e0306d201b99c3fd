package io.stridegraph.structure;

import com.carrotsearch.hppc.LongHashSet;
import io.stridegraph.error.ConflictException;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Ref;
import io.stridegraph.record.Side;
import io.stridegraph.record.VertexRecord;
import io.stridegraph.tx.EdgeCursor;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.Labels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What lies along one side of a vertex, read a batch of edges at a time.
 *
 * <p>After a commit or rollback it goes on in the next transaction, from an edge that it had read
 * ahead. The first batch holds all pending edges and all of a vertex that is not dense, so that is
 * needed only within groups, whose order never changes.
 */
final class IncidentIterator<E> extends LookaheadIterator<E> {
  private static final int BATCH = VertexRecord.MAX_SPARSE_DEGREE + 1;

  private final StrideVertex vertex;
  private final Side side;
  private final Labels labels;
  private final Handles<E> ofEdge;

  private GraphView view;
  private boolean inFirstView = true;
  private @Nullable EdgeCursor cursor;
  private boolean hasMore;

  private long[] refs = new long[8];
  private int size;
  private int firstStored;
  private int index;

  /** The stored edge after the batch, if there is more. */
  private long following;

  /** Pending edges of the first batch, which a commit puts at the heads of groups yet to come. */
  private @Nullable LongHashSet sinceStored;

  IncidentIterator(
      StrideVertex vertex, GraphView view, Side side, Labels labels, Handles<E> ofEdge) {
    this.vertex = vertex;
    this.view = view;
    this.side = side;
    this.labels = labels;
    this.ofEdge = ofEdge;
    cursor = view.edges().start(vertex.address(), side, labels);
    fill(cursor);
    if (hasMore && firstStored > 0) {
      sinceStored = LongHashSet.from(Arrays.copyOf(refs, firstStored));
    }
  }

  private void fill(EdgeCursor edges) {
    size = 0;
    index = 0;
    firstStored = 0;
    if (hasMore) {
      refs[size++] = following;
    }
    while ((hasMore = edges.next()) && size - firstStored < BATCH) {
      if (size == refs.length) {
        refs = Arrays.copyOf(refs, 4 * size);
      }
      refs[size++] = edges.ref();
      firstStored = edges.isPending() ? size : firstStored;
    }
    following = hasMore ? edges.ref() : Address.NONE;
  }

  @Override
  protected @Nullable E fetch() {
    while (index < size || hasMore) {
      if (!view.isOpen()) {
        view = vertex.context.view();
        inFirstView = false;
        cursor = null;
      }
      if (index == size) {
        refill();
        continue;
      }
      long ref = refs[index++];
      if (index > firstStored && sinceStored != null && sinceStored.contains(ref)) {
        continue;
      }
      if ((inFirstView && !view.hasChanges()) || view.exists(ElementKind.EDGE, ref)) {
        return ofEdge.at(view, Ref.address(ref));
      }
    }
    return null;
  }

  private void refill() {
    if (cursor != null) {
      fill(cursor);
      return;
    }
    long anchor = anchor();
    hasMore = false;
    if (anchor != Address.NONE) {
      cursor = view.edges().start(vertex.address(), side, labels);
      cursor.skipTo(Ref.address(anchor));
      if (anchor != following) {
        cursor.next();
      }
      fill(cursor);
    }
  }

  /** The last edge read that still exists, or NONE if there is nothing left to walk. */
  private long anchor() {
    if (view.exists(ElementKind.EDGE, following)) {
      return following;
    }
    for (int i = size - 1; i >= firstStored; i--) {
      if (view.exists(ElementKind.EDGE, refs[i])) {
        return refs[i];
      }
    }
    if (view.exists(ElementKind.VERTEX, vertex.ref())
        && view.edges().start(vertex.address(), side, labels).next()) {
      throw new ConflictException(
          "removed the edges of vertex " + vertex.id() + " at which this traversal stood");
    }
    return Address.NONE;
  }
}
