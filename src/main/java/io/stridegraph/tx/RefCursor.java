package io.stridegraph.tx;

import com.carrotsearch.hppc.LongArrayList;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Ref;

/** Walks elements that were found beforehand, and leaves out those removed since. */
public final class RefCursor implements AddressCursor {
  private final ElementKind kind;
  private final LongArrayList refs = new LongArrayList();
  private GraphView view;
  private int position;

  public RefCursor(GraphView view, ElementKind kind) {
    this.view = view;
    this.kind = kind;
  }

  public void add(long address) {
    refs.add(view.ref(kind, address));
  }

  @Override
  public long next() {
    while (position < refs.size()) {
      long ref = refs.get(position++);
      if (view.exists(kind, ref)) {
        return Ref.address(ref);
      }
    }
    return Address.NONE;
  }

  @Override
  public void continueIn(GraphView later) {
    view = later;
  }
}
