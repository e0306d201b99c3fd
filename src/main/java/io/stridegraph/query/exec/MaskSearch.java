package io.stridegraph.query.exec;

import io.stridegraph.query.optimize.AccessPath;
import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Hop;
import io.stridegraph.query.plan.Liveness;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Slot;
import io.stridegraph.record.ElementKind;
import io.stridegraph.tx.GraphView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Walks a pattern back from its cheapest end, for as long as that is less work than the way from
 * the start. What it reaches at each slot is all that the query needs there. Costs are counted
 * degrees, so no estimate can be wrong for a hub.
 */
final class MaskSearch {
  /** A start with more elements than this is not walked to find out what it costs. */
  private static final int MAX_WALKED_START = 256;

  /**
   * A row of a scan that is only filtered costs about this much less than an edge that is hashed.
   */
  private static final int SCANNED_PER_HASHED = 4;

  private final Worker worker;
  private final Worker.Holding holding;
  private final Map<Slot, Mask> masks = new HashMap<>();

  private MaskSearch(Worker worker) {
    this.worker = worker;
    holding = worker.holding("the search from the far end");
  }

  static Map<Slot, Mask> run(Hints.Reaching pattern, Worker worker) {
    GraphView view = worker.view();
    AccessPath start = AccessPath.of(view, pattern.start());
    Hints.Route cheapest = null;
    long lowestCost = Long.MAX_VALUE;
    for (Hints.Route route : pattern.routes()) {
      AccessPath end = AccessPath.of(view, route.end());
      long cost =
          end.isLookup()
              ? end.estimate(view)
              : start.isLookup() ? Long.MAX_VALUE : end.estimate(view) / SCANNED_PER_HASHED;
      if (cost < lowestCost) {
        lowestCost = cost;
        cheapest = route;
      }
    }
    MaskSearch search = new MaskSearch(worker);
    if (cheapest != null) {
      search.meet(pattern.start(), start.estimate(view), cheapest, lowestCost);
    }
    return search.masks;
  }

  private void meet(Node.Scan start, long startSize, Hints.Route route, long endCost) {
    List<Node.Expand> hops = route.hops();
    // The front of each walk, and the number of hops between the start and it.
    Mask ahead = startSize <= MAX_WALKED_START ? found(start) : null;
    int aheadLevel = 0;
    Mask behind = null;
    int behindLevel = hops.size() + 1;
    long forwardCost =
        ahead == null ? startSize / 2 : cost(ahead, hops.get(0).hop(), Long.MAX_VALUE);

    while (behindLevel > (ahead == null ? 0 : aheadLevel + 1)) {
      Hop back =
          behind == null
              ? null
              : hops.get(behindLevel - 1).hop().reversed(hops.get(behindLevel - 1).to());
      long backwardCost =
          behind == null || back == null ? endCost : cost(behind, back, forwardCost);
      if (backwardCost < forwardCost) {
        behind = behind == null || back == null ? found(route.end()) : neighbours(behind, back);
        behindLevel--;
        masks.put(behindLevel == 0 ? start.element() : hops.get(behindLevel - 1).to(), behind);
      } else if (ahead != null && aheadLevel + 2 < behindLevel) {
        ahead = neighbours(ahead, hops.get(aheadLevel++).hop());
        forwardCost = cost(ahead, hops.get(aheadLevel).hop(), Long.MAX_VALUE);
      } else {
        return;
      }
    }
  }

  private Mask found(Node.Scan scan) {
    List<Node> nodes =
        List.of(
            scan, new Node.Filter(new Condition.Has(scan.element(), scan.filter().properties())));
    Chain chain = Chain.unprofiled(nodes, new Site(worker, Liveness.reads(scan.element()), false));
    Operator rows = chain.open(Operator.of(Batch.ofOneRow(worker.shared.slots)), Frame.WHOLE);
    Mask mask = new Mask(ElementKind.VERTEX);
    for (Batch batch; (batch = rows.next()) != null; ) {
      addAll(mask, batch.column(scan.element()).bits, batch.size);
    }
    return mask;
  }

  /** Stops adding up once it is past a bound. */
  private long cost(Mask vertices, Hop hop, long bound) {
    Adjacency adjacency = new Adjacency(worker, hop);
    long edges = vertices.size();
    for (int i = 0; i < vertices.size() && edges < bound; i++) {
      edges += adjacency.degree(vertices.get(i));
    }
    return edges;
  }

  private Mask neighbours(Mask vertices, Hop hop) {
    Adjacency adjacency = new Adjacency(worker, hop);
    Mask reached = new Mask(ElementKind.VERTEX);
    for (int i = 0; i < vertices.size(); i++) {
      adjacency.read(vertices.get(i), (run, count) -> addAll(reached, run, count));
    }
    return reached;
  }

  private void addAll(Mask mask, long[] addresses, int count) {
    int known = mask.size();
    for (int i = 0; i < count; i++) {
      mask.add(addresses[i]);
    }
    holding.add((long) (mask.size() - known) * LongIndex.BYTES_PER_KEY);
    worker.worked(count);
  }
}
