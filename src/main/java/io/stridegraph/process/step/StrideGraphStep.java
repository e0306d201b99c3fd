package io.stridegraph.process.step;

import io.stridegraph.index.IndexKind;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.structure.ScanIterator;
import io.stridegraph.tx.AddressCursor;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.IndexView;
import io.stridegraph.tx.RefCursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.Profiling;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.apache.tinkerpop.gremlin.process.traversal.util.MutableMetrics;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** A {@code V()} or {@code E()} that finds its elements by id, by index or by label. */
public final class StrideGraphStep<S, E extends Element> extends GraphStep<S, E>
    implements Profiling {
  private static final long serialVersionUID = 1L;

  private final transient GraphContext context;
  private final transient Folding folding;
  private final boolean searchesFirst;

  private transient @Nullable AccessLog log;
  private transient Traverser.@Nullable Admin<S> input;
  private transient Iterator<Traverser.Admin<E>> counted = Collections.emptyIterator();
  private transient Iterator<E> elements = Collections.emptyIterator();
  private long wanted;

  /**
   * Takes the place of a stock step.
   *
   * @param searchesFirst whether to find all matches before returning one, because the traversal
   *     may change what matches
   */
  public StrideGraphStep(
      GraphStep<S, E> stock, GraphContext context, Folding folding, boolean searchesFirst) {
    super(stock.getTraversal(), stock.getReturnClass(), stock.isStartStep());
    this.ids = stock.getIds();
    this.context = context;
    this.folding = folding;
    this.searchesFirst = searchesFirst;
  }

  public Folding folding() {
    return folding;
  }

  private ElementKind kind() {
    return folding.filter().kind();
  }

  /** Returns the elements that pass the filter, or at least those that the top-n needs. */
  private AddressCursor matches(GraphView view) {
    AddressCursor found = lookUp(view);
    ElementFilter filter = folding.filter();
    return found != null
        ? found
        : new FilteredCursor(view, view.scan(kind(), filter.labels(view)), filter);
  }

  /** Like {@link #matches}, by id or by index. Null means: scan, and apply the filter. */
  public @Nullable AddressCursor lookUp(GraphView view) {
    Collection<?> knownIds = knownIds();
    IndexPlan plan = knownIds == null ? plan(view) : null;
    if (log != null) {
      log.note(describe(plan));
    }
    if (plan != null) {
      return new PlanCursor(view, plan, folding);
    }
    return knownIds == null
        ? null
        : new FilteredCursor(view, withIds(view, knownIds), folding.filter());
  }

  private @Nullable Collection<?> knownIds() {
    return ids.length > 0 ? Arrays.asList(ids) : folding.filter().ids();
  }

  private AddressCursor withIds(GraphView view, Collection<?> knownIds) {
    RefCursor found = new RefCursor(view, kind());
    for (Object id : knownIds) {
      long address = context.find(view, kind(), id);
      if (address != Address.NONE) {
        found.add(address);
      }
    }
    return found;
  }

  private @Nullable IndexPlan plan(GraphView view) {
    if (!IndexPlanner.mayHelp(view, folding)) {
      return null;
    }
    IndexPlanner planner =
        new IndexPlanner(
            view,
            folding,
            returnsVertex() ? IndexKind.VERTEX : IndexKind.EDGE,
            index -> new IndexView(view, index),
            () -> view.estimate(kind(), folding.filter().labels(view)));
    List<List<String>> choices = folding.filter().labelChoices();
    for (List<String> labels : choices) {
      IndexPlan plan = planner.forLabels(labels);
      if (plan != null) {
        return plan;
      }
    }
    IndexPlan plan = choices.isEmpty() ? planner.forLabel(null) : null;
    return plan != null ? plan : planner.forMostLabels();
  }

  @Override
  protected Traverser.Admin<E> processNextStart() {
    while (true) {
      if (wanted > 0 && elements.hasNext()) {
        wanted--;
        return traverserAt(elements.next());
      }
      if (counted.hasNext()) {
        return counted.next();
      }
      if (!isStart) {
        input = starts.next();
      } else if (done) {
        throw FastNoSuchElementException.instance();
      }
      done = true;
      search(context.view());
    }
  }

  private void search(GraphView view) {
    wanted = 0;
    if (folding.demand() != Folding.Demand.ELEMENTS && count(view)) {
      return;
    }
    AddressCursor cursor = matches(view);
    wanted = folding.limit();
    elements =
        new ScanIterator<>(
            context, view, searchesFirst ? drained(view, cursor) : cursor, this::element);
  }

  private AddressCursor drained(GraphView view, AddressCursor cursor) {
    RefCursor all = new RefCursor(view, kind());
    long address;
    for (long left = folding.limit();
        left > 0 && (address = cursor.next()) != Address.NONE;
        left--) {
      all.add(address);
    }
    return all;
  }

  /** Makes traversers whose bulks are the counts. Returns false if this traversal has no bulks. */
  private boolean count(GraphView view) {
    Traverser.Admin<E> standIn = traverserAt(Folding.Demand.COUNT);
    long inputBulk = standIn.bulk();
    if (!Bulks.areKept(standIn)) {
      return false;
    }
    List<Traverser.Admin<E>> traversers = new ArrayList<>(1);
    if (log != null && readsOnlyCounts()) {
      log.note(describe(null));
    }
    if (folding.demand() == Folding.Demand.COUNT) {
      long count =
          readsOnlyCounts()
              ? view.count(kind(), folding.filter().labels(view))
              : FilteredCursor.count(matches(view), folding.limit());
      standIn.setBulk(inputBulk * count);
      traversers.add(standIn);
    } else {
      for (String label : view.labelNames(kind())) {
        long count =
            folding.filter().passesLabel(label)
                ? view.count(kind(), view.labels(kind(), label))
                : 0;
        if (count > 0) {
          Traverser.Admin<E> first =
              traverserAt(element(view, view.scan(kind(), view.labels(kind(), label)).next()));
          first.setBulk(inputBulk * count);
          traversers.add(first);
        }
      }
    }
    counted = traversers.iterator();
    return true;
  }

  /** Whether the label counts answer for this step, so that it reads no element. */
  public boolean readsOnlyCounts() {
    return folding.demand() != Folding.Demand.ELEMENTS
        && ids.length == 0
        && folding.filter().testsOnlyLabels();
  }

  private E element(GraphView view, long address) {
    return returnClass.cast(
        returnsVertex() ? context.vertex(view, address) : context.edge(view, address));
  }

  @SuppressWarnings("unchecked") // The stand-in of a count is no element, and no step looks at it.
  private Traverser.Admin<E> traverserAt(Object object) {
    Step<S, Object> self = (Step<S, Object>) (Step<?, ?>) this;
    Traverser.Admin<?> traverser =
        input == null
            ? getTraversal()
                .getTraverserGenerator()
                .generate(object, (Step<Object, ?>) (Step<?, ?>) this, 1)
            : input.split(object, self);
    return (Traverser.Admin<E>) traverser;
  }

  private String describe(@Nullable IndexPlan plan) {
    if (plan != null) {
      return plan.toString();
    }
    if (knownIds() != null) {
      return "id lookup";
    }
    if (readsOnlyCounts()) {
      return "label counts";
    }
    return folding.filter().testsLabels() ? "label scan" : "full scan";
  }

  @Override
  public void setMetrics(MutableMetrics metrics) {
    log = new AccessLog(metrics);
  }

  @Override
  public void reset() {
    super.reset();
    input = null;
    counted = Collections.emptyIterator();
    elements = Collections.emptyIterator();
  }

  @Override
  public String toString() {
    return StringFactory.stepString(
        this,
        kind().noun(),
        Arrays.asList(ids),
        folding,
        AccessLog.forecast(context, view -> describe(knownIds() == null ? plan(view) : null)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StrideGraphStep<?, ?> step && super.equals(step);
  }

  @Override
  public int hashCode() {
    return Objects.hash(super.hashCode(), folding.filter().containers());
  }
}
