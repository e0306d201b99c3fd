package io.stridegraph.tx.commit;

import io.stridegraph.record.AddressSet;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Ref;
import java.util.Arrays;

/** The stored elements that a change set reads or writes by address. Never changed once made. */
final class Footprint {
  private interface ElementTest {
    boolean test(ElementKind kind, long address);
  }

  private final AddressSet vertices = new AddressSet();
  private final AddressSet edges = new AddressSet();

  Footprint(ChangeSet changes) {
    for (Change change : changes.changes()) {
      boolean unused =
          writesAny(
              change,
              (kind, address) -> {
                of(kind).add(address);
                return false;
              });
      if (change instanceof Change.Reads reads) {
        for (Read read : reads.reads()) {
          if (read instanceof Read.Some some) {
            Arrays.stream(some.addresses()).forEach(of(some.subject().kind())::add);
          }
        }
      }
    }
  }

  boolean isTouchedBy(ChangeSet other) {
    return other.changes().stream()
        .anyMatch(change -> writesAny(change, (kind, address) -> of(kind).contains(address)));
  }

  private AddressSet of(ElementKind kind) {
    return kind == ElementKind.VERTEX ? vertices : edges;
  }

  private static boolean writesAny(Change change, ElementTest test) {
    if (change instanceof Change.Remove remove) {
      return Arrays.stream(remove.refs())
          .anyMatch(ref -> test.test(remove.kind(), Ref.address(ref)));
    }
    if (change instanceof Change.SetProperties set) {
      return test.test(set.kind(), Ref.address(set.ref()));
    }
    return change instanceof Change.AddEdge edge
        && (test.test(ElementKind.VERTEX, Ref.address(edge.outVertex()))
            || test.test(ElementKind.VERTEX, Ref.address(edge.inVertex())));
  }
}
