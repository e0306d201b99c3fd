package io.stridegraph.query.plan;

import io.stridegraph.value.KeyRanges;
import java.util.Collection;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Text;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.process.traversal.util.OrP;

/** Says where in an index the values that pass a predicate can lie. */
final class PredicateRanges {
  private PredicateRanges() {}

  static KeyRanges of(P<?> predicate) {
    if (predicate instanceof AndP<?> and) {
      return and.getPredicates().stream()
          .map(PredicateRanges::of)
          .reduce(KeyRanges.ALL, KeyRanges::intersect);
    }
    if (predicate instanceof OrP<?> or) {
      return KeyRanges.union(or.getPredicates().stream().map(PredicateRanges::of).toList());
    }
    // A negation narrows nothing: NaN and values of other types pass not(lt) as well as not(gte).
    // A subclass may test anything.
    if (predicate.getClass() != P.class && predicate.getClass() != TextP.class) {
      return KeyRanges.ALL;
    }
    Object test = predicate.getBiPredicate();
    Object value = predicate.getValue();
    if (test instanceof Compare compare) {
      return switch (compare) {
        case eq -> KeyRanges.equalTo(value);
        case gt, gte -> KeyRanges.greaterThan(value, compare == Compare.gte);
        case lt, lte -> KeyRanges.lessThan(value, compare == Compare.lte);
        case neq -> KeyRanges.ALL;
      };
    }
    if (test == Contains.within && value instanceof Collection<?> values) {
      return KeyRanges.union(values.stream().map(KeyRanges::equalTo).toList());
    }
    if (test == Text.startingWith && value instanceof String prefix) {
      return KeyRanges.startingWith(prefix);
    }
    return KeyRanges.ALL;
  }
}
