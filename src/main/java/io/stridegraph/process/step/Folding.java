package io.stridegraph.process.step;

import io.stridegraph.record.ElementKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a step has learned from the steps after it. The filter's steps are gone from the traversal.
 * The others stay, so the rest is advice: a step that ignores it is slower, but still right.
 *
 * @param limit no more elements than this are needed for each traverser
 * @param topN only the first few in an order are needed
 */
public record Folding(
    ElementFilter filter,
    long limit,
    Demand demand,
    @Nullable TopN topN,
    @Nullable OtherEnd otherEnd) {
  public static final long NO_LIMIT = Long.MAX_VALUE;

  /** What the later steps do with the elements. */
  public enum Demand {
    ELEMENTS,
    /** They only add up bulks, so one traverser can stand for all. */
    COUNT,
    /** They only look at labels and bulks, so one element can stand for all of its label. */
    COUNT_BY_LABEL
  }

  /**
   * An {@code order().by(key).limit(n)}.
   *
   * @param breaksTies whether another {@code by()} follows
   * @param laterKeys the keys of those, without which {@code order()} drops an element
   */
  public record TopN(
      String key, boolean descending, long count, boolean breaksTies, List<String> laterKeys) {}

  /** For a hop that has learned nothing but, perhaps, where it must end. */
  public static Folding ofPlainHop(@Nullable OtherEnd otherEnd) {
    return new Folding(
        new ElementFilter(ElementKind.EDGE, List.of()), NO_LIMIT, Demand.ELEMENTS, null, otherEnd);
  }

  public boolean isEmpty() {
    return filter.containers().isEmpty()
        && demand == Demand.ELEMENTS
        && topN == null
        && otherEnd == null;
  }

  @Override
  public String toString() {
    return filter
        + (limit == NO_LIMIT ? "" : ",limit " + limit)
        + (topN == null ? "" : ",first " + topN.count + " by " + topN.key)
        + (demand == Demand.ELEMENTS ? "" : ",counted");
  }
}
