package io.stridegraph.tx;

import io.stridegraph.index.LabelIndex;
import io.stridegraph.record.Address;
import io.stridegraph.record.AddressSet;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.FreeSlots;
import io.stridegraph.record.Identity;
import io.stridegraph.tx.pending.NewElement;
import io.stridegraph.tx.pending.PendingChanges;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks the vertices or edges with some labels: the stored ones by address within each label, then
 * the pending ones. It does not see what its transaction adds after the start. If that transaction
 * ends, the scan can go on in the next, so that a loop may commit in batches.
 */
public final class ElementScan implements AddressCursor {
  private final ElementKind kind;
  private final Labels labels;
  private long before = Address.NONE;
  private long lastAddress;
  private final List<NewElement> added;
  private final int addedEnd;

  private GraphView view;
  private long address = Address.NONE;
  private int labelIndex;
  private LabelIndex.@Nullable Cursor ofLabel;
  private int addedIndex;

  /** Pending elements that a later transaction also finds among the stored ones. */
  private @Nullable AddressSet sinceStored;

  ElementScan(GraphView view, ElementKind kind, Labels labels) {
    this.view = view;
    this.kind = kind;
    this.labels = labels;
    view.recordMembers(kind, labels);
    lastAddress = kind.lastAddress().get(view.pages());
    PendingChanges pending = view.pending();
    added = pending == null ? List.of() : pending.of(kind).addedWith(labels.names());
    addedEnd = added.size();
  }

  /** Before the first {@link #next}, narrows the stored elements to a range of addresses. */
  public ElementScan between(long from, long toExclusive) {
    before = Math.max(Address.NONE, from - 1);
    address = before;
    lastAddress = Math.min(lastAddress, toExclusive - 1);
    return this;
  }

  @Override
  public void continueIn(GraphView later) {
    view = later;
    later.recordMembers(kind, labels);
    ofLabel = null;
    if (sinceStored == null) {
      sinceStored = new AddressSet();
      for (NewElement element : added.subList(0, addedEnd)) {
        sinceStored.add(element.identity.address());
      }
    }
  }

  /** Returns the next address, or NONE at the end. */
  @Override
  public long next() {
    for (long stored = nextStored(); stored != Address.NONE; stored = nextStored()) {
      if (!view.isRemoved(kind, stored) && (sinceStored == null || !sinceStored.contains(stored))) {
        return stored;
      }
    }
    while (addedIndex < addedEnd) {
      Identity element = added.get(addedIndex++).identity;
      if (labels.names().test(element.label()) && view.exists(kind, element.ref())) {
        return element.address();
      }
    }
    return Address.NONE;
  }

  @Override
  public int fill(long[] into, int at, int end) {
    for (long next; at < end && (next = next()) != Address.NONE; ) {
      into[at++] = next;
      if (ofLabel != null && sinceStored == null && !view.hasChanges()) {
        at = ofLabel.addRestOfBlock(into, at, end, lastAddress);
        address = into[at - 1];
      }
    }
    return at;
  }

  private long nextStored() {
    if (labels.tokens().isAll()) {
      PendingChanges pending = view.pending();
      while (address < lastAddress) {
        if (pending != null) {
          address = pending.of(kind).removed.endOfRun(address);
          if (address >= lastAddress) {
            break;
          }
        }
        if (Elements.isInUse(view.pages(), kind, ++address)) {
          return address;
        }
        address = FreeSlots.of(kind).endOfGap(view.pages(), address, lastAddress);
      }
      return Address.NONE;
    }
    int[] tokens = labels.tokens().tokens();
    for (; labelIndex < tokens.length; labelIndex++) {
      if (ofLabel == null) {
        ofLabel = new LabelIndex.Cursor(view.pages(), tokens[labelIndex], address + 1);
      }
      address = ofLabel.next();
      if (address != Address.NONE && address <= lastAddress) {
        return address;
      }
      address = before;
      ofLabel = null;
    }
    return Address.NONE;
  }
}
