package io.stridegraph.index;

import io.stridegraph.btree.BTree;
import io.stridegraph.page.PageReader;
import io.stridegraph.record.Elements;
import io.stridegraph.record.PropertyLists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the catalog. Commits keep an index up from its creation; queries use it once ready.
 *
 * @param builtAddress the build has added the elements up to this address
 * @param lastAddress the highest address at the index's creation, where the build ends
 * @param multiValued whether an element has ever had several values for one of the keys
 */
public record StoredIndex(
    String name,
    IndexDefinition definition,
    int labelToken,
    int[] keyTokens,
    BTree tree,
    long builtAddress,
    long lastAddress,
    boolean multiValued) {

  public boolean isReady() {
    return builtAddress >= lastAddress;
  }

  StoredIndex builtUpTo(long address) {
    return new StoredIndex(
        name, definition, labelToken, keyTokens, tree, address, lastAddress, multiValued);
  }

  StoredIndex asMultiValued() {
    return new StoredIndex(
        name, definition, labelToken, keyTokens, tree, builtAddress, lastAddress, true);
  }

  /** Tells whether a slot holds an element that belongs in this index. */
  boolean covers(PageReader pages, IntFunction<String> names, long address) {
    return Elements.isInUse(pages, definition.kind().elements(), address)
        && definition.covers(
            names.apply(Elements.label(pages, definition.kind().elements(), address)));
  }

  /** Reads a stored element's values for this index's keys. */
  IndexedValues values(PageReader pages, long address) {
    List<List<@Nullable Object>> byKey = new ArrayList<>(keyTokens.length);
    for (int key : keyTokens) {
      byKey.add(PropertyLists.values(pages, definition.kind().elements(), address, key));
    }
    return new IndexedValues(definition, byKey);
  }
}
