package io.stridegraph.query.plan;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a scan or a hop knows of the nodes after it. Those nodes stay in the plan, so this is
 * advice: an operator that ignores it is slower, but still right.
 *
 * @param filter only elements that pass are needed
 * @param limit no more elements than this are needed for each row, whichever they are
 * @param topN only the first few in an order are needed
 * @param target only these vertices, or the edges that end at them, are needed
 */
public record Hints(
    @Nullable ElementFilter filter, long limit, @Nullable TopN topN, @Nullable Target target) {
  public static final long NO_LIMIT = Long.MAX_VALUE;
  public static final Hints NONE = new Hints(null, NO_LIMIT, null, null);

  /**
   * An {@code order().by(key).limit(n)}.
   *
   * @param breaksTies whether another {@code by()} follows
   * @param laterKeys the keys of those, without which {@code order()} drops an element
   */
  public record TopN(
      String key, boolean descending, long count, boolean breaksTies, List<String> laterKeys) {}

  /** Some vertices. */
  public sealed interface Target {}

  /** The vertex in a slot of the same row. */
  public record Bound(Slot vertex) implements Target {}

  public record Ids(Collection<?> ids) implements Target {}

  /** Those from which the ends of a pattern can be reached, as far as finding them pays. */
  public record Reaching(Node.Scan start, List<Route> routes) implements Target {}

  /**
   * A chain of hops from the start of a pattern to vertices that may be quick to find by
   * themselves.
   */
  public record Route(List<Node.Expand> hops, Node.Scan end) {}

  public Hints towards(Target vertices) {
    return new Hints(filter, limit, topN, vertices);
  }
}
