package io.stridegraph.process.step;

import io.stridegraph.record.ElementKind;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.Labels;
import io.stridegraph.value.KeyRanges;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/** A run of {@code has()} tests, applied to elements by address so that no handle is made. */
public final class ElementFilter {
  /** One {@code has()}: its key, its predicate, and that predicate as {@link Predicates} has it. */
  public static final class Test {
    private final HasContainer container;
    private final Predicate<@Nullable Object> compiled;
    private @Nullable KeyRanges ranges;

    private Test(HasContainer container, Predicate<@Nullable Object> compiled) {
      this.container = container;
      this.compiled = compiled;
    }

    public String key() {
      return container.getKey();
    }

    public P<?> predicate() {
      return container.getPredicate();
    }

    public boolean passes(@Nullable Object value) {
      return compiled.test(value);
    }

    private KeyRanges ranges() {
      if (ranges == null) {
        ranges = PredicateRanges.of(predicate());
      }
      return ranges;
    }
  }

  private final ElementKind kind;
  private final List<HasContainer> containers;
  private final List<Test> labelTests = new ArrayList<>(1);
  private final List<Test> idTests = new ArrayList<>(0);
  private final List<Test> propertyTests = new ArrayList<>(1);

  /** Every container must be one that {@link #canHold} accepts. */
  public ElementFilter(ElementKind kind, List<HasContainer> containers) {
    this.kind = kind;
    this.containers = containers;
    for (HasContainer container : containers) {
      P<?> predicate = container.getPredicate();
      if (container.getKey().equals(IdentityContainer.LABEL)) {
        boolean hasParts = kind == ElementKind.VERTEX;
        labelTests.add(
            new Test(
                container,
                hasParts ? Predicates.onVertexLabel(predicate) : Predicates.onValue(predicate)));
      } else if (container.getKey().equals(IdentityContainer.ID)) {
        idTests.add(new Test(container, Predicates.onId(predicate)));
      } else {
        propertyTests.add(new Test(container, Predicates.onValue(predicate)));
      }
    }
  }

  /** A subclass of the container may test anything. */
  public static boolean canHold(HasContainer container) {
    return container.getKey() != null
        && container.getPredicate() != null
        && (container.getClass() == HasContainer.class || container instanceof IdentityContainer);
  }

  public ElementKind kind() {
    return kind;
  }

  public List<HasContainer> containers() {
    return containers;
  }

  public List<Test> propertyTests() {
    return propertyTests;
  }

  public boolean testsIds() {
    return !idTests.isEmpty();
  }

  public boolean testsLabels() {
    return !labelTests.isEmpty();
  }

  /** Tells whether every element with a label that passes does. */
  public boolean testsOnlyLabels() {
    return idTests.isEmpty() && propertyTests.isEmpty();
  }

  public boolean passesLabel(String label) {
    return passesAll(labelTests, label);
  }

  public boolean passesId(GraphView view, long address) {
    return passesAll(idTests, view.identity(kind, address).id());
  }

  /** The labels that pass. This reads the names of all labels. */
  public Labels labels(GraphView view) {
    return labelTests.isEmpty()
        ? Labels.ANY
        : Labels.matching(view.tokens(), kind, this::passesLabel);
  }

  /** Long searches all come through here, so this is where they notice a timeout. */
  public boolean passes(GraphView view, long address) {
    if (Thread.interrupted()) {
      throw new TraversalInterruptedException();
    }
    if ((testsLabels() && !passesLabel(view.label(kind, address)))
        || (testsIds() && !passesId(view, address))) {
      return false;
    }
    for (Test test : propertyTests) {
      if (!passesAny(test, view.values(kind, address, test.key()))) {
        return false;
      }
    }
    return true;
  }

  /** For an element that is not of this graph. */
  boolean passes(Element element) {
    return containers.stream()
        .allMatch(container -> IdentityContainer.replacing(container).test(element));
  }

  private static boolean passesAll(List<Test> tests, Object value) {
    for (Test test : tests) {
      if (!test.passes(value)) {
        return false;
      }
    }
    return true;
  }

  private static boolean passesAny(Test test, List<@Nullable Object> values) {
    for (Object value : values) {
      if (test.passes(value)) {
        return true;
      }
    }
    return false;
  }

  /** Returns ids of which each match has one, or null. */
  @Nullable Collection<?> ids() {
    for (Test test : idTests) {
      Collection<?> ids = Predicates.constants(test.predicate());
      if (ids != null) {
        return Predicates.canonicalIds(ids);
      }
    }
    return null;
  }

  /** Returns lists of labels. Each match has a label from each list. */
  List<List<String>> labelChoices() {
    List<List<String>> choices = new ArrayList<>(1);
    for (Test test : labelTests) {
      Collection<?> constants = Predicates.constants(test.predicate());
      if (constants != null) {
        List<String> labels = new ArrayList<>(constants.size());
        for (Object constant : constants) {
          if (constant instanceof String label) {
            labels.add(label);
          }
        }
        choices.add(labels);
      }
    }
    return choices;
  }

  /**
   * Returns where each match has a value for a key, or null if the tests do not narrow that. Two
   * tests of a multi-property may pass on different values, and then only one can be used.
   */
  @Nullable KeyRanges ranges(String key, boolean multiValued) {
    KeyRanges narrowest = null;
    for (Test test : propertyTests) {
      if (!test.key().equals(key) || test.ranges().equals(KeyRanges.ALL)) {
        continue;
      }
      if (narrowest == null || (multiValued && test.ranges().arePoints())) {
        narrowest = test.ranges();
      } else if (!multiValued) {
        narrowest = narrowest.intersect(test.ranges());
      }
    }
    return narrowest;
  }

  @Override
  public String toString() {
    return containers.toString();
  }
}
