package io.stridegraph.index;

import com.carrotsearch.hppc.LongArrayList;
import io.stridegraph.error.ConflictException;
import io.stridegraph.page.PageWriter;
import io.stridegraph.record.ChainCursor;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.record.TokenSet;
import io.stridegraph.record.TokenWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Keeps one index in step with the records, through one commit. */
final class IndexUpkeep {
  private final PageWriter pages;
  private final TokenWriter tokens;
  private StoredIndex index;

  /** The elements that got a new entry in a unique index. */
  private final LongArrayList unchecked = new LongArrayList(0);

  private List<byte[]> entriesBefore = new ArrayList<>();

  IndexUpkeep(PageWriter pages, TokenWriter tokens, StoredIndex index) {
    this.pages = pages;
    this.tokens = tokens;
    this.index = index;
  }

  StoredIndex index() {
    return index;
  }

  boolean covers(ElementKind kind, long address) {
    return index.definition().kind().elements() == kind
        && index.covers(pages, tokens::name, address);
  }

  void add(long address) {
    entriesOf(address).forEach(entry -> put(entry, address));
  }

  void remove(long address) {
    entriesOf(address).forEach(entry -> index.tree().remove(pages, entry));
  }

  void beforeChange(long address) {
    entriesBefore = entriesOf(address);
  }

  void afterChange(long address) {
    Set<byte[]> stale = new TreeSet<>(Arrays::compareUnsigned);
    stale.addAll(entriesBefore);
    List<byte[]> entries = entriesOf(address);
    for (byte[] entry : entries) {
      if (!stale.contains(entry)) {
        put(entry, address);
      }
    }
    entries.forEach(stale::remove);
    stale.forEach(entry -> index.tree().remove(pages, entry));
    noteForUniqueness(address);
  }

  /** Adds to an adjacency index the edges of a vertex that has just become dense. */
  void addEdgesOf(long vertex) {
    for (Side side : Side.values()) {
      ChainCursor edges =
          new ChainCursor(pages).start(vertex, side, TokenSet.of(index.labelToken()));
      while (edges.next()) {
        add(edges.edge());
      }
    }
  }

  private List<byte[]> entriesOf(long address) {
    List<byte[]> prefixes = IndexEntries.prefixes(pages, index, address);
    if (prefixes.isEmpty()) {
      return List.of();
    }
    IndexedValues values = index.values(pages, address);
    if (!index.multiValued() && values.isMultiValued()) {
      index = index.asMultiValued();
      IndexCatalog.store(pages, index);
    }
    return IndexEntries.of(prefixes, values, address);
  }

  private void put(byte[] entry, long address) {
    index.tree().put(pages, entry, IndexEntries.NO_VALUE);
    noteForUniqueness(address);
  }

  private void noteForUniqueness(long address) {
    if (index.definition().unique()
        && (unchecked.isEmpty() || unchecked.get(unchecked.size() - 1) != address)) {
      unchecked.add(address);
    }
  }

  /**
   * Runs after all changes, so that two elements may swap their values. The transaction found no
   * duplicate in its own view, so one that shows here came from another.
   */
  void requireUnique() {
    for (int i = 0; i < unchecked.size(); i++) {
      UniqueKeys.Duplicate duplicate =
          UniqueKeys.stored(pages, index).duplicateOf(unchecked.get(i));
      if (duplicate != null) {
        throw new ConflictException(
            "took " + duplicate.shared() + " in the unique index '" + index.name() + "'");
      }
    }
  }
}
