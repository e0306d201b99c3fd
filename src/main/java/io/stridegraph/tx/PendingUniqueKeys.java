package io.stridegraph.tx;

import io.stridegraph.index.DuplicateKey;
import io.stridegraph.index.IndexedValues;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.index.UniqueKeys;
import io.stridegraph.record.ElementKind;
import io.stridegraph.tx.pending.PendingChanges;
import io.stridegraph.tx.pending.PendingProperties;
import io.stridegraph.value.KeyRange;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Checks a transaction's unique keys against its own view. A duplicate that it could have seen is
 * its own mistake, and a retry is useless. One that only the commit finds is a conflict.
 */
final class PendingUniqueKeys extends UniqueKeys {
  private final GraphView view;
  private final StoredIndex index;
  private final ElementKind kind;

  private PendingUniqueKeys(GraphView view, StoredIndex index) {
    this.view = view;
    this.index = index;
    kind = index.definition().kind().elements();
  }

  static void require(GraphView view, PendingChanges pending) {
    for (StoredIndex index : view.indexes().indexes()) {
      if (index.definition().unique()) {
        new PendingUniqueKeys(view, index).require(pending);
      }
    }
  }

  private void require(PendingChanges pending) {
    for (long address : pending.of(kind).properties.keys().toArray()) {
      Duplicate duplicate = changesKey(pending, address) ? duplicateOf(address) : null;
      if (duplicate != null) {
        throw DuplicateKey.error(
            index.name(),
            duplicate,
            "The index '%s' is unique, but %s. Nothing was committed. Use another value, or a merge step to find the %s that has it."
                .formatted(index.name(), duplicate, kind.noun()));
      }
    }
  }

  private boolean changesKey(PendingChanges pending, long address) {
    PendingProperties changed = pending.of(kind).properties.get(address);
    return index.definition().covers(view.label(kind, address))
        && index.definition().keys().stream().anyMatch(key -> changed.get(key) != null);
  }

  @Override
  protected LongSupplier entriesIn(List<KeyRange> ranges) {
    return new IndexView(view, index).scan(ranges, false)::next;
  }

  @Override
  protected IndexedValues valuesOf(long address) {
    return view.pendingIndex(index).valuesOf(address);
  }

  @Override
  protected Object idOf(long address) {
    return view.identity(kind, address).id();
  }
}
