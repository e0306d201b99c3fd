package io.stridegraph.search;

import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.page.PageReader;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.PropertyCursor;
import io.stridegraph.record.PropertyValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Reads the records of a snapshot. Used by one thread. */
final class StoredSource implements Source {
  private final PageReader pages;
  private final ElementKind kind;
  private final int[] keys;
  private final IntFunction<String> names;
  private final IndexDefinition definition;

  /** The names are those of the snapshot's tokens. */
  StoredSource(PageReader pages, IntFunction<String> names, StoredIndex index) {
    this.pages = pages;
    this.names = names;
    definition = index.definition();
    kind = definition.kind().elements();
    keys = index.keyTokens();
  }

  long lastAddress() {
    return kind.lastAddress().get(pages);
  }

  @Override
  public List<PropertyValue> values(long address) {
    if (!Elements.isInUse(pages, kind, address)
        || !definition.covers(names.apply(Elements.label(pages, kind, address)))) {
      return List.of();
    }
    List<PropertyValue> values = new ArrayList<>(keys.length);
    for (int key : keys) {
      for (PropertyCursor cursor = PropertyCursor.of(pages, kind, address); cursor.next(key); ) {
        values.add(cursor.property(names));
      }
    }
    return values;
  }
}
