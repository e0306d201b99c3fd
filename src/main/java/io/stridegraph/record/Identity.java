package io.stridegraph.record;

/** What never changes about a vertex or an edge. */
public record Identity(long ref, String label, Object id) {
  public long address() {
    return Ref.address(ref);
  }
}
