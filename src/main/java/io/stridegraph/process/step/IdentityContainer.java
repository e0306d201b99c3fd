package io.stridegraph.process.step;

import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * Gives a {@code hasId()} or {@code hasLabel()} that was not folded the meaning that a folded one
 * has. It works on elements of any class.
 */
public final class IdentityContainer extends HasContainer {
  private static final long serialVersionUID = 1L;

  static final String ID = T.id.getAccessor();
  static final String LABEL = T.label.getAccessor();

  private transient @Nullable Predicate<@Nullable Object> compiled;

  private IdentityContainer(HasContainer stock) {
    super(stock.getKey(), stock.getPredicate());
  }

  /** Returns a replacement for a stock test of the id or the label, and any other as it is. */
  public static HasContainer replacing(HasContainer container) {
    boolean testsIdentity = ID.equals(container.getKey()) || LABEL.equals(container.getKey());
    return testsIdentity && container.getClass() == HasContainer.class
        ? new IdentityContainer(container)
        : container;
  }

  @Override
  protected boolean testId(Element element) {
    if (compiled == null) {
      compiled = Predicates.onId(getPredicate());
    }
    return compiled.test(element.id());
  }

  @Override
  protected boolean testIdAsString(Element element) {
    return testId(element);
  }

  @Override
  protected boolean testLabel(Element element) {
    if (!(element instanceof Vertex)) {
      return super.testLabel(element);
    }
    if (compiled == null) {
      compiled = Predicates.onVertexLabel(getPredicate());
    }
    return compiled.test(element.label());
  }
}
