package io.stridegraph.tx;

import io.stridegraph.index.DuplicateKey;
import io.stridegraph.index.IndexCatalog;
import io.stridegraph.index.IndexDefinition;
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
    IndexCatalog catalog = view.indexes();
    if (catalog.indexes().isEmpty()) {
      return;
    }
    for (ElementKind kind : ElementKind.values()) {
      for (long address : pending.of(kind).properties.keys().toArray()) {
        PendingProperties changed = pending.of(kind).properties.get(address);
        for (StoredIndex index : catalog.covering(kind, view.label(kind, address))) {
          IndexDefinition definition = index.definition();
          if (definition.unique()
              && definition.keys().stream().anyMatch(key -> changed.get(key) != null)) {
            new PendingUniqueKeys(view, index).require(address);
          }
        }
      }
    }
  }

  private void require(long address) {
    Duplicate duplicate = duplicateOf(address);
    if (duplicate != null) {
      throw DuplicateKey.error(
          index.name(),
          duplicate,
          "The index '%s' is unique, but %s. Nothing was committed. Use another value, or a merge step to find the %s that has it."
              .formatted(index.name(), duplicate, kind.noun()));
    }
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
