package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Slot;
import java.util.BitSet;

/**
 * Where a node stands.
 *
 * @param live the slots that its rows must have, also as an array
 * @param suspends whether the query may hand out a result while this node is in the middle of its
 *     work, so that the user can write or commit before it goes on
 */
record Site(Worker worker, BitSet live, int[] slots, boolean suspends) {
  Site(Worker worker, BitSet live, boolean suspends) {
    this(worker, live, Batch.slots(live), suspends);
  }

  boolean isLive(Slot slot) {
    return live.get(slot.id());
  }

  Site with(BitSet otherLive) {
    return new Site(worker, otherLive, suspends);
  }
}
