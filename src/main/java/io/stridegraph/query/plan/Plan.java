package io.stridegraph.query.plan;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A whole query, or a segment of one between standard steps.
 *
 * @param result the slot with the objects that come out, or null if none does
 * @param history what has to be added to the traversers that come out, if they keep anything
 * @param slots how many slots there are
 */
public record Plan(List<Node> nodes, @Nullable Slot result, @Nullable Slot history, int slots) {
  /** The slots that are read after the last node. */
  public BitSet outputs() {
    return Liveness.with(Liveness.with(new BitSet(), result), history);
  }

  /** Whether each slot is defined before it is read. */
  public boolean isValid() {
    return Liveness.before(nodes, outputs()).isEmpty();
  }
}
