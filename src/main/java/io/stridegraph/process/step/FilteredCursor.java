package io.stridegraph.process.step;

import io.stridegraph.record.Address;
import io.stridegraph.tx.AddressCursor;
import io.stridegraph.tx.GraphView;

/** The elements of a cursor that pass a filter. */
final class FilteredCursor implements AddressCursor {
  private final AddressCursor candidates;
  private final ElementFilter filter;
  private GraphView view;

  FilteredCursor(GraphView view, AddressCursor candidates, ElementFilter filter) {
    this.view = view;
    this.candidates = candidates;
    this.filter = filter;
  }

  static long count(AddressCursor cursor, long limit) {
    long count = 0;
    while (count < limit && cursor.next() != Address.NONE) {
      count++;
    }
    return count;
  }

  @Override
  public long next() {
    long address = candidates.next();
    while (address != Address.NONE && !filter.passes(view, address)) {
      address = candidates.next();
    }
    return address;
  }

  @Override
  public void continueIn(GraphView later) {
    view = later;
    candidates.continueIn(later);
  }
}
