package io.stridegraph.query.exec;

import io.stridegraph.query.optimize.IndexPlan;
import io.stridegraph.query.plan.ElementFilter;
import io.stridegraph.query.plan.Hints;
import io.stridegraph.record.Address;
import io.stridegraph.record.AddressSet;
import io.stridegraph.tx.AddressCursor;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.IndexScan;
import io.stridegraph.tx.Labels;
import io.stridegraph.value.KeyRange;
import io.stridegraph.value.KeyRanges;
import io.stridegraph.value.SortKeys;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs an {@link IndexPlan}, and returns each element once. An index narrows only by sort keys, so
 * the filter still has to be applied to them.
 *
 * <p>An ordered leg stops after the first few matches and whatever may tie with the last of them.
 * The sort then orders those, so the order itself never rests on sort keys.
 */
final class IndexCursor implements AddressCursor {
  private final Worker worker;
  private final List<IndexPlan.Leg> legs;
  private final IndexScan[] scans;
  private final ElementFilter filter;
  private final Hints.@Nullable TopN topN;
  private final @Nullable AddressSet returned;
  private final @Nullable AddressCursor unindexed;

  private int leg;
  private long matchesInLeg;
  private @Nullable KeyRange lastTies;

  IndexCursor(Worker worker, IndexPlan plan, ElementFilter filter, Hints.@Nullable TopN topN) {
    this.worker = worker;
    this.filter = filter;
    this.topN = topN;
    legs = plan.legs();
    returned = plan.isOneValue() ? null : new AddressSet();
    Labels rest = plan.unindexed();
    unindexed = rest == null ? null : worker.view().scan(filter.kind(), rest);

    scans = new IndexScan[legs.size()];
    for (int i = 0; i < scans.length; i++) {
      IndexPlan.Leg one = legs.get(i);
      scans[i] =
          one.source()
              .scan(one.ranges(), one.orderedAfter() != null && topN != null && topN.descending());
    }
  }

  @Override
  public long next() {
    while (leg < scans.length) {
      long address = scans[leg].next();
      byte[] orderedAfter = legs.get(leg).orderedAfter();
      if (address == Address.NONE || (lastTies != null && !scans[leg].isWithin(lastTies))) {
        endLeg();
      } else if (returned == null || returned.add(address)) {
        if (orderedAfter != null
            && topN != null
            && lastTies == null
            && filter.passes(worker.view(), address)) {
          countMatch(address, topN, orderedAfter);
        }
        return address;
      }
    }
    return unindexed == null ? Address.NONE : unindexed.next();
  }

  private void countMatch(long address, Hints.TopN order, byte[] orderedAfter) {
    GraphView view = worker.view();
    for (String key : order.laterKeys()) {
      if (view.values(filter.kind(), address, key).isEmpty()) {
        return;
      }
    }
    if (++matchesInLeg < order.count()) {
      return;
    }
    for (Object last : view.values(filter.kind(), address, order.key())) {
      if (SortKeys.isExact(last) && !order.breaksTies()) {
        endLeg();
        return;
      }
      lastTies = KeyRanges.tiesWith(last).under(orderedAfter);
    }
  }

  private void endLeg() {
    leg++;
    matchesInLeg = 0;
    lastTies = null;
  }

  @Override
  public void continueIn(GraphView later) {
    if (unindexed != null) {
      unindexed.continueIn(later);
    }
    for (int i = leg; i < scans.length; i++) {
      scans[i].continueIn(later);
    }
  }
}
