package io.stridegraph.query.exec;

import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.structure.StrideElement;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A set of elements that is made once and then only read, by any thread. */
final class Mask {
  private final ElementKind kind;
  private final LongIndex members = new LongIndex(0);

  Mask(ElementKind kind) {
    this.kind = kind;
  }

  static Mask ofIds(Collection<?> ids, ElementKind kind, Worker worker) {
    Mask mask = new Mask(kind);
    for (Object id : ids) {
      long address = worker.shared.context.find(worker.view(), kind, id);
      if (address != Address.NONE) {
        mask.add(address);
      }
    }
    return mask;
  }

  /** Null if anything but a handle of this graph and kind is among them. */
  static @Nullable Mask ofHandles(Collection<?> handles, ElementKind kind, Worker worker) {
    Mask mask = new Mask(kind);
    for (Object handle : handles) {
      StrideElement own = worker.own(handle);
      if (own == null || own.kind() != kind) {
        return null;
      }
      mask.add(own.address());
    }
    return mask;
  }

  ElementKind kind() {
    return kind;
  }

  void add(long address) {
    int unused = members.add(address);
  }

  boolean contains(long address) {
    return members.find(address) != LongIndex.MISSING;
  }

  int size() {
    return members.size();
  }

  long get(int number) {
    return members.keys()[number];
  }

  long[] sorted() {
    long[] addresses = Arrays.copyOf(members.keys(), size());
    Arrays.sort(addresses);
    return addresses;
  }
}
