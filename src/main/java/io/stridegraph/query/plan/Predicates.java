package io.stridegraph.query.plan;

import io.stridegraph.index.Ids;
import io.stridegraph.index.LabelParts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.CompareType;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Text;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.process.traversal.util.OrP;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/** Turns Gremlin predicates into tests of values, ids and labels, as Stride understands each. */
public final class Predicates {
  private Predicates() {}

  /** The same test as the predicate's own, but a long list of strings or integers is hashed. */
  public static Predicate<@Nullable Object> onValue(P<?> predicate) {
    return compile(predicate, Predicates::isAmongValues, Predicates::plain);
  }

  /** All spellings of an id are equal, and an element stands for its id. */
  public static Predicate<@Nullable Object> onId(P<?> predicate) {
    return compile(
        predicate,
        ids -> {
          Set<@Nullable Object> wanted = canonicalIds(ids);
          return id -> wanted.contains(canonicalId(id));
        },
        other ->
            other.getValue() instanceof String
                ? id -> plain(other).test(String.valueOf(id))
                : plain(other));
  }

  /**
   * A vertex passes a test if one of its labels does, and passes a negated test if it fails the
   * plain one. So {@code a::b} passes {@code eq('a')}, and fails {@code neq('a')}.
   */
  public static Predicate<@Nullable Object> onVertexLabel(P<?> predicate) {
    return compile(predicate, Predicates::hasOneOfLabels, Predicates::onLabelParts);
  }

  /** Returns the values that a predicate names as the only ones to pass, or null. */
  public static @Nullable Collection<?> constants(P<?> predicate) {
    if (predicate instanceof OrP<?> or) {
      List<@Nullable Object> all = new ArrayList<>();
      for (P<?> part : or.getPredicates()) {
        Collection<?> some = constants(part);
        if (some == null) {
          return null;
        }
        all.addAll(some);
      }
      return all;
    }
    return operands(predicate, Compare.eq, Contains.within);
  }

  private static @Nullable Collection<?> operands(P<?> predicate, Compare ofOne, Contains ofMany) {
    if (predicate.getClass() != P.class) {
      return null;
    }
    Object test = predicate.getBiPredicate();
    if (test == ofOne) {
      return Collections.singletonList(predicate.getValue());
    }
    return test == ofMany && predicate.getValue() instanceof Collection<?> values ? values : null;
  }

  private static Predicate<@Nullable Object> compile(
      P<?> predicate,
      Function<Collection<?>, Predicate<@Nullable Object>> among,
      Function<P<?>, Predicate<@Nullable Object>> other) {
    Collection<?> passing = constants(predicate);
    if (passing != null) {
      return among.apply(passing);
    }
    Collection<?> failing = operands(predicate, Compare.neq, Contains.without);
    if (failing != null) {
      return among.apply(failing).negate();
    }
    if (predicate instanceof NotP<?> not) {
      return compile(not.negate(), among, other).negate();
    }
    if (predicate instanceof AndP<?> and) {
      var parts = and.getPredicates().stream().map(part -> compile(part, among, other).negate());
      return anyOf(parts.toList()).negate();
    }
    if (predicate instanceof OrP<?> or) {
      return anyOf(or.getPredicates().stream().map(part -> compile(part, among, other)).toList());
    }
    return other.apply(predicate);
  }

  private static Predicate<@Nullable Object> anyOf(List<Predicate<@Nullable Object>> tests) {
    return value -> {
      for (Predicate<@Nullable Object> test : tests) {
        if (test.test(value)) {
          return true;
        }
      }
      return false;
    };
  }

  @SuppressWarnings("unchecked") // As in has(), a predicate is given values of any type.
  private static Predicate<@Nullable Object> plain(P<?> predicate) {
    if (predicate.getClass() != P.class && predicate.getClass() != TextP.class) {
      return (P<@Nullable Object>) predicate;
    }
    BiPredicate<?, ?> test = predicate.getBiPredicate();
    Object operand = predicate.getValue();
    if (test instanceof Text.RegexPredicate regex) {
      Pattern pattern = Pattern.compile(regex.getPattern());
      return value ->
          value instanceof String text
              ? StoppableRegex.matches(pattern, text) != regex.isNegate()
              : Comparisons.test(test, value, operand);
    }
    return value -> Comparisons.test(test, value, operand);
  }

  /** Whether each of the simple predicates that this one is made of has a test that passes. */
  public static boolean allTests(P<?> predicate, Predicate<BiPredicate<?, ?>> test) {
    if (predicate instanceof NotP<?> not) {
      return allTests(not.negate(), test);
    } else if (predicate instanceof AndP<?> || predicate instanceof OrP<?>) {
      return ((ConnectiveP<?>) predicate)
          .getPredicates().stream().allMatch(part -> allTests(part, test));
    }
    return (predicate.getClass() == P.class || predicate.getClass() == TextP.class)
        && test.test(predicate.getBiPredicate());
  }

  /** Whether a predicate is made of TinkerPop's own, which have no effects. */
  public static boolean isStandard(P<?> predicate) {
    return allTests(
        predicate,
        test ->
            isTotal(test)
                || test instanceof Text
                || test instanceof Text.RegexPredicate
                || test instanceof CompareType);
  }

  /**
   * Whether a predicate answers for any value, where one such as {@code startingWith} may throw.
   */
  public static boolean isTotal(P<?> predicate) {
    return allTests(predicate, Predicates::isTotal);
  }

  private static boolean isTotal(BiPredicate<?, ?> test) {
    return test instanceof Compare || test instanceof Contains;
  }

  /** Whether a predicate matches a pattern, which may take any time. */
  public static boolean hasRegex(P<?> predicate) {
    return isStandard(predicate)
        && !allTests(predicate, test -> !(test instanceof Text.RegexPredicate));
  }

  /**
   * Returns a count above which every count gives the same answer, or {@link Hints#NO_LIMIT}. So a
   * test such as {@code count().is(gt(3))} can stop counting there.
   */
  public static long highestCountOfInterest(P<?> predicate) {
    double highest = isTotal(predicate) ? highestNumber(predicate) : Double.NaN;
    // Up to here, a count compares exactly with a number of any type.
    return highest < 1L << 52 ? (long) highest + 1 : Hints.NO_LIMIT;
  }

  private static double highestNumber(P<?> predicate) {
    if (predicate instanceof ConnectiveP<?> connective) {
      return connective.getPredicates().stream()
          .mapToDouble(Predicates::highestNumber)
          .max()
          .orElseThrow();
    } else if (predicate instanceof NotP<?> not) {
      return highestNumber(not.negate());
    }
    Object value = predicate.getValue();
    double highest = 0;
    for (Object operand :
        value instanceof Collection<?> many ? many : Collections.singleton(value)) {
      highest =
          Math.max(highest, operand instanceof Number number ? number.doubleValue() : Double.NaN);
    }
    return highest;
  }

  private static Predicate<@Nullable Object> isAmongValues(Collection<?> values) {
    if (values.size() == 1 && values.iterator().next() instanceof String text) {
      return text::equals;
    }
    Set<Object> hashed = new HashSet<>();
    List<@Nullable Object> others = new ArrayList<>();
    for (Object value : values) {
      Object form = hashedForm(value);
      if (form != null) {
        hashed.add(form);
      } else {
        others.add(value);
      }
    }
    return value -> {
      Object form = hashedForm(value);
      return form == null
          ? Contains.within.test(value, values)
          : hashed.contains(form) || Contains.within.test(value, others);
    };
  }

  /** Between two values that have this form, Java's equality of the forms is Gremlin's. */
  private static @Nullable Object hashedForm(@Nullable Object value) {
    if (value instanceof Integer number) {
      return number.longValue();
    }
    return value instanceof String || value instanceof Long ? value : null;
  }

  /** Returns each id once, in order. As in {@code V()}, a collection stands for its items. */
  public static Set<@Nullable Object> canonicalIds(Collection<?> ids) {
    Set<@Nullable Object> canonical = new LinkedHashSet<>();
    for (Object id : ids) {
      for (Object item : id instanceof Collection<?> items ? items : Collections.singleton(id)) {
        canonical.add(canonicalId(item));
      }
    }
    return canonical;
  }

  private static @Nullable Object canonicalId(@Nullable Object idOrElement) {
    Object id = idOrElement instanceof Element element ? element.id() : idOrElement;
    Object canonical = Ids.canonical(id);
    return canonical != null ? canonical : id;
  }

  private static Predicate<@Nullable Object> hasOneOfLabels(Collection<?> wanted) {
    return value -> {
      for (Object one : wanted) {
        if (value instanceof String label
            && one instanceof String text
            && LabelParts.includes(label, text)) {
          return true;
        }
      }
      return false;
    };
  }

  private static Predicate<@Nullable Object> onLabelParts(P<?> predicate) {
    boolean negated = predicate instanceof TextP && predicate.getPredicateName().startsWith("not");
    return label -> {
      var parts = LabelParts.of(String.valueOf(label)).stream();
      return negated ? parts.allMatch(plain(predicate)) : parts.anyMatch(plain(predicate));
    };
  }
}
