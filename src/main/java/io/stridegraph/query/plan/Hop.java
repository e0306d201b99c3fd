package io.stridegraph.query.plan;

import io.stridegraph.record.Side;
import java.util.List;
import java.util.Locale;
import org.apache.tinkerpop.gremlin.structure.Direction;

/**
 * The edges of the vertex in a slot, in one direction, with one of some labels or else with any.
 */
public record Hop(Slot from, Direction direction, String[] labels) {
  public List<Side> sides() {
    return switch (direction) {
      case OUT -> List.of(Side.OUT);
      case IN -> List.of(Side.IN);
      case BOTH -> List.of(Side.OUT, Side.IN);
    };
  }

  /** The same edges, seen from their far ends. */
  public Hop reversed(Slot far) {
    return new Hop(far, direction.opposite(), labels);
  }

  @Override
  public String toString() {
    return from
        + "."
        + direction.name().toLowerCase(Locale.ROOT)
        + "("
        + String.join(",", labels)
        + ")";
  }
}
