package io.stridegraph.query.optimize;

import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Kind;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Slot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lets a pattern start from its cheaper end. The plan keeps its direction, so paths, labels and
 * bulks need no thought. It is only told of the ends that may be quick to find, so that it can walk
 * back from one first and then visit nothing that does not lead there.
 */
final class CheaperEnd {
  private final Map<Slot, List<Node.Expand>> chains = new HashMap<>();
  private final List<Hints.Route> routes = new ArrayList<>();

  private CheaperEnd() {}

  static List<Node> apply(List<Node> nodes) {
    if (nodes.size() < 2
        || !(nodes.get(0) instanceof Node.Scan start)
        || start.element().kind() != Kind.VERTEX) {
      return nodes;
    }
    CheaperEnd search = new CheaperEnd();
    search.chains.put(start.element(), List.of());
    search.follow(nodes);
    if (search.routes.isEmpty()) {
      return nodes;
    }

    Hints.Reaching reaching = new Hints.Reaching(start, search.routes);
    List<Node> hinted = new ArrayList<>(nodes);
    hinted.set(0, start.with(start.hints().towards(reaching)));
    for (int i = 1; i < hinted.size(); i++) {
      if (hinted.get(i) instanceof Node.Expand expand
          && expand.hints().target() == null
          && search.isOnRoute(expand)) {
        hinted.set(i, expand.with(expand.hints().towards(reaching)));
      }
    }
    return hinted;
  }

  private boolean isOnRoute(Node.Expand expand) {
    return routes.stream()
        .anyMatch(route -> route.hops().stream().anyMatch(hop -> hop.to().equals(expand.to())));
  }

  /** Stops where the fate of a row begins to depend on other rows. */
  private void follow(List<Node> nodes) {
    for (Node node : nodes) {
      if (!node.isRowWise()) {
        return;
      } else if (node instanceof Node.Expand expand && chains.containsKey(expand.hop().from())) {
        List<Node.Expand> longer = new ArrayList<>(chains.get(expand.hop().from()));
        longer.add(expand);
        chains.put(expand.to(), longer);
      } else if (node instanceof Node.Filter filter) {
        follow(filter.condition());
      }
    }
  }

  private void follow(Condition condition) {
    if (condition instanceof Condition.Exists exists && Node.areRowWise(exists.child())) {
      follow(exists.child());
    } else if (condition instanceof Condition.Has has) {
      List<Node.Expand> chain = chains.getOrDefault(has.element(), List.of());
      // The end is searched among vertices that the query as written would never have tested.
      if (!chain.isEmpty() && has.filter().isNarrow() && has.filter().isTotal()) {
        Hints hints = new Hints(has.filter(), Hints.NO_LIMIT, null, null);
        routes.add(
            new Hints.Route(
                chain, new Node.Scan(has.element(), null, has.filter().identity(), hints)));
      }
    }
  }
}
