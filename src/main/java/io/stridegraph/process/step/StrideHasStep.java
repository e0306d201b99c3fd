package io.stridegraph.process.step;

import io.stridegraph.record.ElementKind;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.structure.StrideElement;
import io.stridegraph.tx.GraphView;
import java.util.EnumMap;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.Element;

/** A {@code has()} that tests vertices and edges by address, and so makes no property handles. */
public final class StrideHasStep<S extends Element> extends HasStep<S> {
  private static final long serialVersionUID = 1L;

  private final transient GraphContext context;
  private transient Map<ElementKind, ElementFilter> filters = new EnumMap<>(ElementKind.class);

  /** Takes the place of a stock step, all of whose tests an {@link ElementFilter} can hold. */
  public StrideHasStep(HasStep<S> stock, GraphContext context) {
    super(stock.getTraversal(), stock.getHasContainers().toArray(HasContainer[]::new));
    this.context = context;
  }

  @Override
  protected boolean filter(Traverser.Admin<S> traverser) {
    Object value = ((Traverser<?>) traverser).get();
    if (value instanceof StrideElement element && context.owns(element)) {
      GraphView view = context.view();
      if (view.exists(element.kind(), element.ref())) {
        return filterOf(element.kind()).passes(view, element.address());
      }
    }
    return super.filter(traverser);
  }

  private ElementFilter filterOf(ElementKind kind) {
    ElementFilter filter = filters.get(kind);
    if (filter == null) {
      filter = new ElementFilter(kind, getHasContainers());
      filters.put(kind, filter);
    }
    return filter;
  }

  @Override
  public StrideHasStep<S> clone() {
    StrideHasStep<S> clone = (StrideHasStep<S>) super.clone();
    clone.filters = new EnumMap<>(ElementKind.class);
    return clone;
  }
}
