package io.stridegraph.tx;

import com.carrotsearch.hppc.LongObjectScatterMap;
import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.IndexEntries;
import io.stridegraph.index.IndexKind;
import io.stridegraph.index.IndexedValues;
import io.stridegraph.record.ChainCursor;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.record.TokenSet;
import io.stridegraph.tx.pending.KeyTree;
import io.stridegraph.tx.pending.PendingChanges;
import io.stridegraph.tx.pending.PendingElements;
import io.stridegraph.tx.pending.SizeBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The entries of one index for the elements that a transaction has added or changed. They replace
 * those elements' stored entries. It catches up when a query needs it, with just the changes since
 * the last one, so a transaction that only writes pays nothing.
 */
final class PendingIndex {
  /** An element's entries, and how many other elements had been taken over before it. */
  private record TakenOver(int order, List<byte[]> entries) {}

  private final GraphView view;
  private final IndexDefinition definition;
  private final ElementKind kind;
  private final LongObjectScatterMap<TakenOver> elements = new LongObjectScatterMap<>();
  private final SplittableRandom priorities = new SplittableRandom();

  private @Nullable KeyTree entries;
  private boolean multiValued;
  private int seenAdded;
  private int seenChanged;

  PendingIndex(GraphView view, IndexDefinition definition) {
    this.view = view;
    this.definition = definition;
    this.kind = definition.kind().elements();
  }

  PendingIndex catchUp() {
    PendingChanges pending = view.pending();
    if (pending != null) {
      PendingElements changes = pending.of(kind);
      while (seenAdded < changes.added.size()) {
        takeOver(changes.added.get(seenAdded).identity.address());
        seenAdded++;
      }
      while (seenChanged < changes.changeLog.size()) {
        takeOver(changes.changeLog.get(seenChanged));
        seenChanged++;
      }
    }
    return this;
  }

  /** Takes over the few stored edges of a vertex that the stored adjacency index leaves out. */
  void takeOverEdgesOf(long vertex, Side side, int label) {
    ChainCursor edges = new ChainCursor(view.pages()).start(vertex, side, TokenSet.of(label));
    while (edges.next()) {
      if (!elements.containsKey(edges.edge())) {
        takeOver(edges.edge());
      }
    }
  }

  private void takeOver(long address) {
    if (!definition.covers(view.label(kind, address))) {
      return;
    }
    List<byte[]> current = view.isInUse(kind, address) ? entriesOf(address) : List.of();
    TakenOver old = elements.get(address);
    for (byte[] entry : old == null ? List.<byte[]>of() : old.entries) {
      entries = KeyTree.remove(entries, entry);
    }
    for (byte[] entry : current) {
      entries = KeyTree.add(entries, entry, priorities.nextInt());
    }
    elements.put(address, new TakenOver(old == null ? elements.size() : old.order, current));
    PendingChanges pending = view.pending();
    if (pending != null) {
      pending.uncountedIndexBytes +=
          SizeBudget.bytesOfEntries(current)
              - (old == null ? 0 : SizeBudget.bytesOfEntries(old.entries));
    }
  }

  private List<byte[]> entriesOf(long address) {
    IndexedValues values = valuesOf(address);
    multiValued |= values.isMultiValued();
    List<byte[]> prefixes =
        definition.kind() == IndexKind.ADJACENCY
            ? List.of(
                IndexEntries.prefix(view.vertex(address, Side.OUT), Side.OUT),
                IndexEntries.prefix(view.vertex(address, Side.IN), Side.IN))
            : List.of(IndexEntries.NO_PREFIX);
    return IndexEntries.of(prefixes, values, address);
  }

  IndexedValues valuesOf(long address) {
    List<List<@Nullable Object>> byKey = new ArrayList<>(definition.keys().size());
    for (String key : definition.keys()) {
      byKey.add(view.values(kind, address, key));
    }
    return new IndexedValues(definition, byKey);
  }

  @Nullable KeyTree entries() {
    return entries;
  }

  boolean isMultiValued() {
    return multiValued;
  }

  /** How many elements have been taken over. It only grows. */
  int takenOverCount() {
    return elements.size();
  }

  /** Tells whether an element had been taken over when there were that many. */
  boolean wasTakenOver(long address, int count) {
    TakenOver element = elements.get(address);
    return element != null && element.order < count;
  }
}
