package io.stridegraph.index;

import io.stridegraph.btree.BTree;
import io.stridegraph.page.PageReader;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.PropertyCursor;
import io.stridegraph.record.PropertyLists;
import io.stridegraph.record.PropertyValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the catalog. Commits keep an index up from its creation; queries use it once ready.
 *
 * @param tree the entries, or the {@link ChangeLog} of a text or a vector index
 * @param number tells a text or a vector index from every other that the store has had; otherwise 0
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
    long number,
    long builtAddress,
    long lastAddress,
    boolean multiValued) {

  public boolean isReady() {
    return builtAddress >= lastAddress;
  }

  /** Whether this is a text or a vector index. */
  public boolean isForSearch() {
    return definition.search() != null;
  }

  public ChangeLog changeLog() {
    return new ChangeLog(tree);
  }

  /** Throws if this is a vector index, and a stored element has a value that does not fit it. */
  void requireVector(PageReader pages, long address) {
    if (definition.search() instanceof SearchOptions.Vector) {
      ElementKind kind = definition.kind().elements();
      List<PropertyValue> values = new ArrayList<>(1);
      for (PropertyCursor cursor = PropertyCursor.of(pages, kind, address);
          cursor.next(keyTokens[0]); ) {
        values.add(cursor.property(String::valueOf));
      }
      Vectors.require(this, values, () -> kind.noun() + " " + Elements.id(pages, kind, address));
    }
  }

  /** Whether a stored element has a value for any of the keys. */
  boolean hasValue(PageReader pages, long address) {
    return Arrays.stream(keyTokens)
        .anyMatch(key -> PropertyCursor.of(pages, definition.kind().elements(), address).next(key));
  }

  StoredIndex builtUpTo(long address) {
    return new StoredIndex(
        name, definition, labelToken, keyTokens, tree, number, address, lastAddress, multiValued);
  }

  StoredIndex asMultiValued() {
    return new StoredIndex(
        name, definition, labelToken, keyTokens, tree, number, builtAddress, lastAddress, true);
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
