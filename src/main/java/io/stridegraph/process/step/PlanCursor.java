package io.stridegraph.process.step;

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
 * Runs an {@link IndexPlan}, and returns each element that passes the real filter once.
 *
 * <p>An ordered leg stops after the first few matches and whatever may tie with the last of them.
 * The {@code order()} step then sorts those, so the order itself never rests on sort keys.
 */
final class PlanCursor implements AddressCursor {
  private final List<IndexPlan.Leg> legs;
  private final IndexScan[] scans;
  private final ElementFilter filter;
  private final Folding.@Nullable TopN topN;
  private final @Nullable AddressSet returned;

  private final @Nullable AddressCursor unindexed;

  private GraphView view;
  private int leg;
  private long matchesInLeg;
  private @Nullable KeyRange lastTies;

  PlanCursor(GraphView view, IndexPlan plan, Folding folding) {
    this.view = view;
    legs = plan.legs();
    filter = folding.filter();
    topN = folding.topN();
    returned = plan.isOneValue() ? null : new AddressSet();
    Labels rest = plan.unindexed();
    unindexed =
        rest == null ? null : new FilteredCursor(view, view.scan(filter.kind(), rest), filter);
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
      if (address == Address.NONE || (lastTies != null && !scans[leg].isWithin(lastTies))) {
        endLeg();
      } else if (filter.passes(view, address) && (returned == null || returned.add(address))) {
        byte[] orderedAfter = legs.get(leg).orderedAfter();
        if (orderedAfter != null && topN != null && lastTies == null) {
          countMatch(address, topN, orderedAfter);
        }
        return address;
      }
    }
    return unindexed == null ? Address.NONE : unindexed.next();
  }

  private void countMatch(long address, Folding.TopN order, byte[] orderedAfter) {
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
    view = later;
    if (unindexed != null) {
      unindexed.continueIn(later);
    }
    for (int i = leg; i < scans.length; i++) {
      scans[i].continueIn(later);
    }
  }
}
