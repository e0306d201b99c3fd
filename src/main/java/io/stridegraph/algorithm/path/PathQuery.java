package io.stridegraph.algorithm.path;

import io.stridegraph.algorithm.AlgorithmService.Call;
import io.stridegraph.algorithm.Links;
import io.stridegraph.service.Arguments;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;

/** The checked options of a search, and the choice of algorithm that follows from them. */
final class PathQuery {
  private final Call call;
  private final String[] labels;
  private final Direction direction;
  private final @Nullable String weightKey;
  private final @Nullable Coordinates coordinates;
  private final long maxHops;
  private final double maxCost;

  PathQuery(Call call) {
    this.call = call;
    Arguments options = call.options();
    labels = options.optionalTexts("label");
    direction = options.direction("direction");
    weightKey = options.optionalText("weight");
    coordinates = Coordinates.of(options);
    maxHops = options.wholeNumber("maxHops", Long.MAX_VALUE);
    maxCost = options.number("maxCost", Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  boolean isWeighted() {
    return weightKey != null;
  }

  @Nullable Route find(long from, long to) {
    if (from == to) {
      return new Route(new long[] {from}, 0);
    }
    if (!isWeighted()) {
      return BreadthFirstSearch.find(
          from,
          to,
          links(direction),
          links(direction.opposite()),
          Math.min(maxHops, (long) maxCost));
    }
    // The search within a number of hops is the slowest, and mostly the cheapest way is short
    // enough.
    Route cheapest = cheapest(from, to);
    return cheapest == null || cheapest.hops() <= maxHops
        ? cheapest
        : HopLimitedSearch.find(from, to, links(direction), maxHops, maxCost);
  }

  private @Nullable Route cheapest(long from, long to) {
    if (coordinates != null) {
      AStarSearch guided =
          new AStarSearch(
              links(direction),
              coordinates.estimateTo(to, call.view(), call.options()),
              Coordinates.ROUNDING);
      Route route = guided.find(from, to, maxCost);
      if (!guided.wasMisled()) {
        return route;
      }
    }
    return DijkstraSearch.find(from, to, links(direction), links(direction.opposite()), maxCost);
  }

  private Links links(Direction along) {
    Links links = new Links(call.view(), along, labels).within(call.visibility());
    return weightKey == null ? links : links.weightedBy(weightKey);
  }
}
