package io.stridegraph.query.optimize;

import io.stridegraph.tx.IndexView;
import io.stridegraph.tx.Labels;
import io.stridegraph.value.KeyRange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parts of indexes that together hold all that a scan or a hop needs.
 *
 * @param unindexed the labels, if any, that no leg covers and that must be scanned
 */
public record IndexPlan(List<Leg> legs, @Nullable Labels unindexed) {
  /** An estimate costs about as much as a lookup, so a long list of ranges is only sampled. */
  private static final int MAX_SAMPLES = 8;

  /**
   * Ranges of one index.
   *
   * @param orderedAfter if the ranges are in the order that the traversal asks for: the sort keys
   *     before the ordering key, which all entries in them share
   */
  public record Leg(IndexView source, List<KeyRange> ranges, byte @Nullable [] orderedAfter) {
    private long estimate() {
      int samples = Math.min(ranges.size(), MAX_SAMPLES);
      long entries = 0;
      for (int i = 0; i < samples; i++) {
        entries += source.estimate(ranges.get(i * ranges.size() / samples));
      }
      return samples == 0 ? 0 : entries * ranges.size() / samples;
    }
  }

  IndexPlan(List<Leg> legs) {
    this(legs, null);
  }

  boolean isOrdered() {
    return !legs.isEmpty() && legs.get(0).orderedAfter != null;
  }

  /** Estimates the entries in all legs. */
  public long entries() {
    int samples = Math.min(legs.size(), MAX_SAMPLES);
    long entries = 0;
    for (int i = 0; i < samples; i++) {
      entries += legs.get(i * legs.size() / samples).estimate();
    }
    return samples == 0 ? 0 : entries * legs.size() / samples;
  }

  /** Tells whether it is sure that no element comes twice, even as transactions pass. */
  public boolean isOneValue() {
    return legs.size() == 1
        && legs.get(0).ranges.size() == 1
        && legs.get(0).ranges.get(0).isPoint()
        && legs.get(0).source.index().keyTokens().length == 1;
  }

  @Override
  public String toString() {
    List<String> indexes =
        legs.stream().map(leg -> "index " + leg.source.index().name()).distinct().toList();
    return (indexes.isEmpty() ? "no match" : String.join(" + ", indexes))
        + (unindexed == null ? "" : " + label scan");
  }
}
