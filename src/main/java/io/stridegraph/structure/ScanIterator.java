package io.stridegraph.structure;

import io.stridegraph.record.Address;
import io.stridegraph.tx.AddressCursor;
import io.stridegraph.tx.GraphView;
import org.jspecify.annotations.Nullable;

/** The elements of a scan. After a commit or rollback it goes on in the next transaction. */
public final class ScanIterator<E> extends LookaheadIterator<E> {
  private final GraphContext context;
  private final AddressCursor scan;
  private final Handles<E> handles;
  private GraphView view;

  public ScanIterator(
      GraphContext context, GraphView view, AddressCursor scan, Handles<E> handles) {
    this.context = context;
    this.view = view;
    this.scan = scan;
    this.handles = handles;
  }

  @Override
  protected @Nullable E fetch() {
    if (!view.isOpen()) {
      view = context.view();
      scan.continueIn(view);
    }
    long address = scan.next();
    return address == Address.NONE ? null : handles.at(view, address);
  }
}
