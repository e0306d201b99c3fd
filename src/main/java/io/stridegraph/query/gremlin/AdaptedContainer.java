package io.stridegraph.query.gremlin;

import io.stridegraph.query.plan.ElementFilter;
import io.stridegraph.query.plan.Predicates;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * Gives a {@code has()} that stays a standard step the meaning that a compiled one has: of ids, of
 * several labels, and of a pattern that stops at a timeout. It works on elements of any class.
 */
final class AdaptedContainer extends HasContainer {
  private static final long serialVersionUID = 1L;

  private transient @Nullable Predicate<@Nullable Object> ofIdentity;
  private transient @Nullable Predicate<@Nullable Object> ofValue;

  private AdaptedContainer(HasContainer stock) {
    super(stock.getKey(), stock.getPredicate());
  }

  /** Returns a replacement for a stock test that needs one, and any other as it is. */
  static HasContainer replacing(HasContainer container) {
    boolean needsOne =
        container.getClass() == HasContainer.class
            && container.getPredicate() != null
            && (ElementFilter.ID.equals(container.getKey())
                || ElementFilter.LABEL.equals(container.getKey())
                || Predicates.hasRegex(container.getPredicate()));
    return needsOne ? new AdaptedContainer(container) : container;
  }

  @Override
  protected boolean testId(Element element) {
    ofIdentity = ofIdentity == null ? Predicates.onId(getPredicate()) : ofIdentity;
    return ofIdentity.test(element.id());
  }

  @Override
  protected boolean testIdAsString(Element element) {
    return testId(element);
  }

  @Override
  protected boolean testLabel(Element element) {
    if (!(element instanceof Vertex)) {
      return passes(element.label());
    }
    ofIdentity = ofIdentity == null ? Predicates.onVertexLabel(getPredicate()) : ofIdentity;
    return ofIdentity.test(element.label());
  }

  @Override
  @SuppressWarnings("rawtypes") // TinkerPop's signature.
  protected boolean testValue(Property property) {
    return passes(property.value());
  }

  @Override
  @SuppressWarnings("rawtypes") // TinkerPop's signature.
  protected boolean testKey(Property property) {
    return passes(property.key());
  }

  private boolean passes(@Nullable Object value) {
    ofValue = ofValue == null ? Predicates.onValue(getPredicate()) : ofValue;
    return ofValue.test(value);
  }
}
