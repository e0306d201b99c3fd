package io.stridegraph.process.step;

import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.structure.EdgeTest;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.structure.Handles;
import io.stridegraph.structure.ScanIterator;
import io.stridegraph.structure.StrideVertex;
import io.stridegraph.tx.AddressCursor;
import io.stridegraph.tx.EdgeCursor;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.Labels;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.Profiling;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.MutableMetrics;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/**
 * A hop that filters or counts its edges by address, and takes an adjacency index or the way from
 * the other end where that is shorter. The filter is on the edges, so a hop to vertices has none.
 */
public final class StrideVertexStep<E extends Element> extends VertexStep<E> implements Profiling {
  private static final long serialVersionUID = 1L;

  static final String CHAIN = "edge scan";
  private static final String DEGREE = "degree";

  private final transient GraphContext context;
  private final transient Folding folding;

  private transient @Nullable FarEndFilter farEnd;
  private transient @Nullable AccessLog log;
  private transient Traverser.@Nullable Admin<Vertex> input;
  private transient Iterator<E> elements = Collections.emptyIterator();
  private transient Iterator<E> laterElements = Collections.emptyIterator();
  private long wanted;

  public StrideVertexStep(VertexStep<E> stock, GraphContext context, Folding folding) {
    super(
        stock.getTraversal(), stock.getReturnClass(), stock.getDirection(), stock.getEdgeLabels());
    this.context = context;
    this.folding = folding;
  }

  public Folding folding() {
    return folding;
  }

  /** Lets the step leave out edges whose far ends fail a filter that later steps apply anyway. */
  public void expectAtFarEnd(ElementFilter filter) {
    farEnd = new FarEndFilter(filter);
  }

  /**
   * Returns the edges on one side of a vertex that pass the filter, or at least those that the
   * top-n needs, if an adjacency index finds them. Null means: walk the chain, and apply the
   * filter.
   */
  public @Nullable AddressCursor indexed(GraphView view, long vertex, Side side, Labels labels) {
    return shortcut(view, vertex, side, labels, null);
  }

  private @Nullable AddressCursor shortcut(
      GraphView view, long vertex, Side side, Labels labels, @Nullable Collection<?> otherEnds) {
    EdgeSearch.Shortcut shortcut =
        new EdgeSearch(view, folding, vertex, side, labels)
            .shortcut(context, getEdgeLabels(), otherEnds);
    note(shortcut == null ? CHAIN : shortcut.way());
    return shortcut == null ? null : shortcut.edges();
  }

  @Override
  protected Traverser.Admin<E> processNextStart() {
    while (true) {
      if (input != null && wanted > 0 && (elements.hasNext() || laterElements.hasNext())) {
        wanted--;
        return input.split(elements.hasNext() ? elements.next() : laterElements.next(), this);
      }
      Traverser.Admin<Vertex> next = starts.next();
      input = next;
      wanted = folding.limit();
      elements = Collections.emptyIterator();
      laterElements = Collections.emptyIterator();
      if (!(next.get() instanceof StrideVertex vertex && context.owns(vertex))) {
        elements = IteratorUtils.filter(flatMap(next), folding.filter()::passes);
        continue;
      }
      GraphView view = context.view();
      if (!view.exists(ElementKind.VERTEX, vertex.ref())) {
        continue;
      }
      if (folding.demand() == Folding.Demand.COUNT && Bulks.areKept(next)) {
        return standIn(next, count(view, vertex.address()));
      }
      Collection<?> otherEnds =
          folding.otherEnd() == null ? null : folding.otherEnd().resolve(next);
      // Both sides start now, so that the second does not see edges added during the first.
      List<Side> sides = sides();
      elements = along(view, vertex, sides.get(0), otherEnds);
      if (sides.size() > 1) {
        laterElements = along(view, vertex, sides.get(1), otherEnds);
      }
    }
  }

  private List<Side> sides() {
    return switch (getDirection()) {
      case OUT -> List.of(Side.OUT);
      case IN -> List.of(Side.IN);
      case BOTH -> List.of(Side.OUT, Side.IN);
    };
  }

  private Iterator<E> along(
      GraphView view, StrideVertex vertex, Side side, @Nullable Collection<?> otherEnds) {
    Labels labels = view.labels(ElementKind.EDGE, getEdgeLabels());
    Handles<E> handles =
        (current, edge) ->
            getReturnClass()
                .cast(
                    returnsEdge()
                        ? context.edge(current, edge)
                        : context.vertex(current, current.vertex(edge, side.opposite())));
    AddressCursor edges = shortcut(view, vertex.address(), side, labels, otherEnds);
    if (edges != null) {
      return new ScanIterator<>(context, view, edges, handles);
    }
    FarEndFilter end = farEnd;
    EdgeTest test =
        end == null || !end.isWorthwhile()
            ? folding.filter()::passes
            : (current, edge) ->
                folding.filter().passes(current, edge)
                    && end.passes(current, current.vertex(edge, side.opposite()));
    return vertex.incident(view, side, labels, test, handles);
  }

  private long count(GraphView view, long vertex) {
    Labels labels = view.labels(ElementKind.EDGE, getEdgeLabels());
    long count = 0;
    for (Side side : sides()) {
      if (folding.filter().containers().isEmpty()) {
        note(DEGREE);
        count += view.degree(vertex, side, labels);
        continue;
      }
      AddressCursor edges = indexed(view, vertex, side, labels);
      if (edges != null) {
        count += FilteredCursor.count(edges, folding.limit() - count);
        continue;
      }
      for (EdgeCursor chain = view.edges().start(vertex, side, labels);
          count < folding.limit() && chain.next(); ) {
        count += folding.filter().passes(view, chain.edge()) ? 1 : 0;
      }
    }
    return count;
  }

  @SuppressWarnings("unchecked") // The steps up to the count never look at the object.
  private Traverser.Admin<E> standIn(Traverser.Admin<Vertex> traverser, long count) {
    Traverser.Admin<?> standIn = traverser.split();
    standIn.setBulk(traverser.bulk() * count);
    return (Traverser.Admin<E>) standIn;
  }

  private void note(Object way) {
    if (log != null) {
      log.note(way);
    }
  }

  @Override
  public void setMetrics(MutableMetrics metrics) {
    log = new AccessLog(metrics);
  }

  @Override
  public void reset() {
    super.reset();
    farEnd = farEnd == null ? null : farEnd.afresh(); // A clone must not share it.
    input = null;
    elements = Collections.emptyIterator();
    laterElements = Collections.emptyIterator();
  }

  private String forecast(GraphView view) {
    if (folding.demand() == Folding.Demand.COUNT && folding.filter().containers().isEmpty()) {
      return DEGREE;
    }
    IndexPlan plan = EdgeSearch.plan(view, folding, getEdgeLabels(), Address.NONE, Side.OUT);
    if (plan != null) {
      return plan + " at dense vertices";
    }
    return folding.otherEnd() == null ? CHAIN : CHAIN + " from the smaller end";
  }

  @Override
  public String toString() {
    return StringFactory.stepString(
        this,
        getDirection(),
        Arrays.asList(getEdgeLabels()),
        returnsEdge() ? "edge" : "vertex",
        folding,
        AccessLog.forecast(context, this::forecast));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StrideVertexStep<?> step && super.equals(step);
  }

  @Override
  public int hashCode() {
    return Objects.hash(super.hashCode(), folding.filter().containers());
  }
}
