package io.stridegraph.index;

import io.stridegraph.page.PageWriter;
import io.stridegraph.record.TokenWriter;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Builds a whole index from sorted entries, with full pages, in a store that nobody else uses. */
public final class IndexLoader {
  /** Sorts byte keys as unsigned, on disk if need be. */
  public interface EntrySorter {
    void add(byte[] entry);

    void forEachInOrder(Consumer<byte[]> action);
  }

  private IndexLoader() {}

  /**
   * Creates an index over the finished records, ready for use. An index of the same definition is
   * replaced. A null name is made up.
   *
   * @throws io.stridegraph.error.ConstraintException if a unique index meets a duplicate, or a
   *     vector index a value that does not fit
   */
  public static void load(
      PageWriter pages,
      TokenWriter tokens,
      @Nullable String name,
      IndexDefinition definition,
      EntrySorter sorter) {
    StoredIndex old = IndexCatalog.read(pages, tokens::name).find(definition);
    if (old != null) {
      IndexCatalog.remove(pages, old);
    }
    StoredIndex index = IndexCatalog.read(pages, tokens::name).add(pages, tokens, name, definition);
    boolean multiValued = false;
    for (long address = 1; address <= index.lastAddress(); address++) {
      if (!index.covers(pages, tokens::name, address)) {
        continue;
      }
      if (index.isForSearch()) {
        index.requireVector(pages, address);
      } else {
        IndexedValues values = index.values(pages, address);
        multiValued |= values.isMultiValued();
        IndexEntries.of(IndexEntries.prefixes(pages, index, address), values, address)
            .forEach(sorter::add);
      }
    }
    sorter.forEachInOrder(entry -> index.tree().put(pages, entry, IndexEntries.NO_VALUE));
    for (long address = 1; definition.unique() && address <= index.lastAddress(); address++) {
      if (index.covers(pages, tokens::name, address)) {
        IndexWriter.requireNoDuplicate(pages, index, address);
      }
    }
    IndexCatalog.store(
        pages, (multiValued ? index.asMultiValued() : index).builtUpTo(index.lastAddress()));
  }
}
