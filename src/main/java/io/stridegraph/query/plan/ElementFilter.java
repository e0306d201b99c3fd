package io.stridegraph.query.plan;

import io.stridegraph.record.ElementKind;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.Labels;
import io.stridegraph.value.KeyRanges;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/** A run of {@code has()} tests, applied to elements by address so that no handle is made. */
public final class ElementFilter {
  public static final String ID = T.id.getAccessor();
  public static final String LABEL = T.label.getAccessor();

  /** One {@code has()}: its key, its predicate, and that predicate as {@link Predicates} has it. */
  public static final class Test {
    private final String key;
    private final P<?> predicate;
    private final Predicate<@Nullable Object> compiled;
    // Immutable once made, so threads may race to set it.
    private volatile @Nullable KeyRanges ranges;

    public Test(ElementKind kind, String key, P<?> predicate) {
      this.key = key;
      this.predicate = predicate;
      compiled =
          key.equals(ID)
              ? Predicates.onId(predicate)
              : key.equals(LABEL) && kind == ElementKind.VERTEX
                  ? Predicates.onVertexLabel(predicate)
                  : Predicates.onValue(predicate);
    }

    public String key() {
      return key;
    }

    public P<?> predicate() {
      return predicate;
    }

    public boolean passes(@Nullable Object value) {
      return compiled.test(value);
    }

    public boolean passesAny(List<@Nullable Object> values) {
      for (Object value : values) {
        if (passes(value)) {
          return true;
        }
      }
      return false;
    }

    private KeyRanges ranges() {
      KeyRanges known = ranges;
      if (known == null) {
        known = PredicateRanges.of(predicate);
        ranges = known;
      }
      return known;
    }

    @Override
    public String toString() {
      return key + "." + predicate;
    }
  }

  private final ElementKind kind;
  private final List<Test> tests;
  private final List<Test> labelTests = new ArrayList<>(0);
  private final List<Test> idTests = new ArrayList<>(0);
  private final List<Test> propertyTests = new ArrayList<>(0);

  public ElementFilter(ElementKind kind, List<Test> tests) {
    this.kind = kind;
    this.tests = tests;
    for (Test test : tests) {
      (test.key.equals(LABEL) ? labelTests : test.key.equals(ID) ? idTests : propertyTests)
          .add(test);
    }
  }

  public ElementKind kind() {
    return kind;
  }

  public List<Test> tests() {
    return tests;
  }

  public List<Test> propertyTests() {
    return propertyTests;
  }

  public ElementFilter and(ElementFilter other) {
    if (tests.isEmpty()) {
      return other;
    }
    List<Test> both = new ArrayList<>(tests);
    both.addAll(other.tests);
    return new ElementFilter(kind, both);
  }

  /** Only the tests of the id and the label. */
  public ElementFilter identity() {
    return propertyTests.isEmpty()
        ? this
        : new ElementFilter(kind, labelTests).and(new ElementFilter(kind, idTests));
  }

  /** Only the tests of properties. */
  public ElementFilter properties() {
    return propertyTests.size() == tests.size() ? this : new ElementFilter(kind, propertyTests);
  }

  public boolean testsIds() {
    return !idTests.isEmpty();
  }

  public boolean testsLabels() {
    return !labelTests.isEmpty();
  }

  /** Whether the ids or the values that pass are named. */
  public boolean isNarrow() {
    for (Test test : tests) {
      if (!test.key.equals(LABEL) && Predicates.constants(test.predicate) != null) {
        return true;
      }
    }
    return false;
  }

  /** Whether it answers for any element, where a test such as {@code startingWith} may throw. */
  public boolean isTotal() {
    for (Test test : propertyTests) {
      if (!Predicates.isTotal(test.predicate)) {
        return false;
      }
    }
    return idTests.stream().allMatch(test -> Predicates.isTotal(test.predicate));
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

  /** Tests one element by its record. */
  public boolean passes(GraphView view, long address) {
    if ((testsLabels() && !passesLabel(view.label(kind, address)))
        || (testsIds() && !passesId(view, address))) {
      return false;
    }
    for (Test test : propertyTests) {
      if (!test.passesAny(view.values(kind, address, test.key))) {
        return false;
      }
    }
    return true;
  }

  private static boolean passesAll(List<Test> tests, Object value) {
    for (Test test : tests) {
      if (!test.passes(value)) {
        return false;
      }
    }
    return true;
  }

  /** Returns ids of which each match has one, or null. */
  public @Nullable Collection<?> ids() {
    for (Test test : idTests) {
      Collection<?> ids = Predicates.constants(test.predicate);
      if (ids != null) {
        return Predicates.canonicalIds(ids);
      }
    }
    return null;
  }

  /** Returns lists of labels. Each match has a label from each list. */
  public List<List<String>> labelChoices() {
    List<List<String>> choices = new ArrayList<>(1);
    for (Test test : labelTests) {
      Collection<?> constants = Predicates.constants(test.predicate);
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
  public @Nullable KeyRanges ranges(String key, boolean multiValued) {
    KeyRanges narrowest = null;
    for (Test test : propertyTests) {
      if (!test.key.equals(key) || test.ranges().equals(KeyRanges.ALL)) {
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
    return tests.toString();
  }
}
