package io.stridegraph.tx.pending;

import com.carrotsearch.hppc.LongArrayDeque;
import com.carrotsearch.hppc.LongHashSet;
import io.stridegraph.log.PagedStore;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.Snapshot;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.FreeSlots;
import io.stridegraph.record.Ref;
import io.stridegraph.record.SpareIds;
import java.util.BitSet;

/**
 * Hands out vertex or edge slots to open transactions, so that a new element has its id at once and
 * two transactions never choose the same. It lives in memory only; the commit checks each slot.
 */
public final class SlotReservations {
  private static final long EXHAUSTED = Long.MAX_VALUE;
  private static final int STRETCH_SHIFT = 10;

  private final ElementKind kind;
  private final PagedStore store;

  // All guarded by this.
  private final LongHashSet held = new LongHashSet();

  /** Held slots that no transaction has, each with the lowest generation not yet given out. */
  private final LongArrayDeque spare = new LongArrayDeque();

  /** The stretches of slots with none left to take, so that no search goes through them again. */
  private final BitSet searched = new BitSet();

  private long searchFrom = 1;
  private long lastGiven = Address.NONE;
  private long spareIds;

  public SlotReservations(ElementKind kind, PagedStore store) {
    this.kind = kind;
    this.store = store;
  }

  /** Returns the ref of a slot that is free now, and also in the caller's snapshot. */
  public synchronized long reserve(PageReader snapshot) {
    if (!spare.isEmpty() || searchFrom != EXHAUSTED) {
      long ref = takeFree();
      if (ref != Address.NONE) {
        if (!Elements.isInUse(snapshot, kind, Ref.address(ref))) {
          return ref;
        }
        spare.addLast(ref); // The caller still sees the slot's last element.
      }
    }
    lastGiven = Math.max(lastGiven, kind.lastAddress().get(snapshot)) + 1;
    held.add(lastGiven);
    return Ref.of(lastGiven, 0);
  }

  private long takeFree() {
    try (Snapshot latest = store.snapshot()) {
      while (!spare.isEmpty()) {
        long ref = spare.getFirst();
        long address = Ref.address(ref);
        ref = Math.max(ref, Elements.ref(latest, kind, address));
        boolean available = Elements.isAvailable(latest, kind, ref);
        spare.removeFirst();
        if (available) {
          return ref;
        }
        held.remove(address);
      }
      while (searchFrom != EXHAUSTED) {
        int stretch = stretchOf(searchFrom);
        long address = FreeSlots.of(kind).next(latest, searchFrom, startOf(stretch + 1));
        if (address == Address.NONE) {
          searched.set(stretch);
          long next = startOf(searched.nextClearBit(stretch));
          searchFrom = next > kind.lastAddress().get(latest) ? EXHAUSTED : next;
          continue;
        }
        searchFrom = address + 1;
        if (held.add(address)) {
          return Elements.ref(latest, kind, address);
        }
      }
      return Address.NONE;
    }
  }

  private static int stretchOf(long address) {
    return (int) (address >>> STRETCH_SHIFT);
  }

  private static long startOf(int stretch) {
    return (long) stretch << STRETCH_SHIFT;
  }

  /** Takes the next {@linkplain SpareIds spare id} and returns its count, or 0 if none is left. */
  public synchronized long takeSpareId() {
    try (Snapshot latest = store.snapshot()) {
      long count = Math.max(spareIds, kind.spareIds().get(latest)) + 1;
      long lastOfASlot =
          Math.max(lastGiven, kind.lastAddress().get(latest)) + kind.idBase().get(latest);
      if (SpareIds.id(count) <= lastOfASlot) {
        return 0;
      }
      spareIds = count;
      return count;
    }
  }

  /** Whether the id of a new slot has been given out as a spare one. */
  public synchronized boolean wasSpare(long id, PageReader snapshot) {
    return SpareIds.isAmong(id, Math.max(spareIds, kind.spareIds().get(snapshot)));
  }

  /** Ends a reservation whose element is committed and visible. */
  public synchronized void confirm(long ref) {
    held.remove(Ref.address(ref));
  }

  /** Takes back a slot. Its ref was seen by the user, so the next element gets another. */
  public synchronized void giveBack(long ref) {
    if (Ref.generation(ref) < Ref.MAX_GENERATION) {
      spare.addLast(Ref.of(Ref.address(ref), Ref.generation(ref) + 1));
    }
  }

  /** Notes that a visible commit has freed the slots of these refs. */
  public synchronized void freed(long[] refs) {
    for (long ref : refs) {
      searched.clear(stretchOf(Ref.address(ref)));
      searchFrom = Math.min(searchFrom, Ref.address(ref));
    }
  }
}
