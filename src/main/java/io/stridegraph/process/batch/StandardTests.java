package io.stridegraph.process.batch;

import io.stridegraph.process.step.ElementFilter;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Text;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;

/** Tells TinkerPop's own predicates from a user's, which may not be safe to call on any thread. */
final class StandardTests {
  private StandardTests() {}

  static boolean areAll(List<HasContainer> containers) {
    for (HasContainer container : containers) {
      if (!ElementFilter.canHold(container) || !isStandard(container.getPredicate())) {
        return false;
      }
    }
    return true;
  }

  private static boolean isStandard(P<?> predicate) {
    if (predicate instanceof ConnectiveP<?> connective) {
      return connective.getPredicates().stream().allMatch(StandardTests::isStandard);
    }
    if (predicate instanceof NotP<?> not) {
      return isStandard(not.negate());
    }
    Object test = predicate.getBiPredicate();
    return (predicate.getClass() == P.class || predicate.getClass() == TextP.class)
        && (test instanceof Compare
            || test instanceof Contains
            || test instanceof Text
            || test instanceof Text.RegexPredicate);
  }
}
