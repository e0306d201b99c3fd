package io.stridegraph.tx;

import static java.util.Arrays.compareUnsigned;

import io.stridegraph.btree.BTree;
import io.stridegraph.btree.BTreeCursor;
import io.stridegraph.error.ConflictException;
import io.stridegraph.index.IndexEntries;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.tx.pending.KeyTree;
import io.stridegraph.value.KeyRange;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks ranges of an index in key order, merging stored and pending entries. It does not see
 * entries that its transaction makes after the start. An element comes once for each of its
 * entries.
 */
public final class IndexScan implements AddressCursor {
  private static final byte[] NO_ENTRY = new byte[0];

  private final List<KeyRange> ranges;
  private final boolean descending;
  private final ElementKind kind;

  /** Keeps the scan from chasing what its own loop adds and commits. */
  private final long lastAddress;

  private IndexView source;
  private @Nullable PendingIndex pending;
  private @Nullable KeyTree pendingEntries;
  private int takenOverCount;

  private int rangesBegun;
  private @Nullable KeyRange range;
  private @Nullable BTreeCursor stored;
  private boolean storedIsReadAhead;
  private ReadSet.@Nullable RangeRead recorded;

  // The ranks of the pending entries that are left in the range.
  private int pendingFrom;
  private int pendingTo;

  // The entry returned last, where it lies: pages never change.
  private byte[] entry = NO_ENTRY;
  private int entryStart;
  private int entryEnd;

  IndexScan(IndexView source, List<KeyRange> ranges, boolean descending) {
    this.source = source;
    this.ranges = ranges;
    this.descending = descending;
    kind = source.index.definition().kind().elements();
    lastAddress = source.view.lastAddress(kind);
    notePending();
  }

  private void notePending() {
    source.recordChain();
    pending = source.pending();
    pendingEntries = pending == null ? null : pending.entries();
    takenOverCount = pending == null ? 0 : pending.takenOverCount();
  }

  @Override
  public long next() {
    while (true) {
      long address = nextInRange();
      if (address == Address.NONE) {
        if (recorded != null) {
          recorded.finish();
        }
        if (rangesBegun == ranges.size()) {
          return Address.NONE;
        }
        int position = descending ? ranges.size() - 1 - rangesBegun : rangesBegun;
        rangesBegun++;
        begin(ranges.get(position).under(source.prefix));
      } else if (address <= lastAddress
          && (!source.view.hasChanges() || source.view.isInUse(kind, address))) {
        return address;
      }
    }
  }

  private void begin(KeyRange next) {
    range = next;
    ReadSet reads = source.view.recording();
    recorded = reads == null ? null : reads.addRange(source.index, next, descending);
    BTree tree = source.index.tree();
    stored =
        descending
            ? tree.descending(source.view.pages(), next.from(), next.to())
            : tree.ascending(source.view.pages(), next.from(), next.to());
    storedIsReadAhead = false;
    pendingFrom = KeyTree.rank(pendingEntries, next.from());
    pendingTo = KeyTree.rank(pendingEntries, next.to());
  }

  private long nextInRange() {
    BTreeCursor cursor = readAhead();
    if (pendingFrom < pendingTo) {
      byte[] key = KeyTree.keyAt(pendingEntries, descending ? pendingTo - 1 : pendingFrom);
      if (cursor == null || (compareUnsigned(key, cursor.key()) < 0) != descending) {
        if (descending) {
          pendingTo--;
        } else {
          pendingFrom++;
        }
        return moveTo(key, 0, key.length);
      }
    }
    storedIsReadAhead = false;
    return cursor == null
        ? Address.NONE
        : moveTo(cursor.page(), cursor.keyOffset(), cursor.valueOffset());
  }

  /** Returns the cursor at the next stored entry that still counts, or null. */
  private @Nullable BTreeCursor readAhead() {
    while (stored != null && !storedIsReadAhead) {
      if (!stored.next()) {
        return null;
      }
      storedIsReadAhead =
          pending == null || !pending.wasTakenOver(stored.keySuffix(Address.BYTES), takenOverCount);
    }
    return stored;
  }

  private long moveTo(byte[] bytes, int start, int end) {
    entry = bytes;
    entryStart = start;
    entryEnd = end;
    if (recorded != null) {
      recorded.reached(bytes, start, end);
    }
    return IndexEntries.address(bytes, end);
  }

  /** Tells whether the entry returned last lies in a range. */
  public boolean isWithin(KeyRange other) {
    byte[] key = Arrays.copyOfRange(entry, entryStart + source.prefix.length, entryEnd);
    return compareUnsigned(other.from(), key) <= 0 && compareUnsigned(key, other.to()) < 0;
  }

  /** An element whose values have changed since it was returned may come again. */
  @Override
  public void continueIn(GraphView later) {
    if (source.isGoneFrom(later)) {
      rangesBegun = ranges.size();
      range = null;
      stored = null;
      pendingTo = pendingFrom;
      return;
    }
    IndexView same = source.in(later);
    if (same == null) {
      throw new ConflictException(
          "dropped the index '" + source.index.name() + "', which this traversal was reading");
    }
    source = same;
    notePending();
    if (range != null) {
      begin(restOf(range));
    }
  }

  private KeyRange restOf(KeyRange begun) {
    byte[] last = Arrays.copyOfRange(entry, entryStart, entryEnd);
    if (compareUnsigned(last, begun.from()) < 0 || compareUnsigned(last, begun.to()) >= 0) {
      return begun;
    }
    return descending
        ? new KeyRange(begun.from(), last, false)
        : new KeyRange(Arrays.copyOf(last, last.length + 1), begun.to(), false);
  }
}
