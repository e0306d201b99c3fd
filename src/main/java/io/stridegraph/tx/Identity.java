package io.stridegraph.tx;

import io.stridegraph.record.Ref;

/** What never changes about a vertex or an edge. */
public record Identity(long ref, String label, Object id) {
  public long address() {
    return Ref.address(ref);
  }
}
