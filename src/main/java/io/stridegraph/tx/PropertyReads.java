package io.stridegraph.tx;

import io.stridegraph.page.Snapshot;
import io.stridegraph.record.Cell;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.PropertyCursor;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.TokenKind;
import io.stridegraph.record.TokenSet;
import io.stridegraph.record.Tokens;
import io.stridegraph.tx.pending.PendingProperties;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads properties for a {@link GraphView}: the stored ones, but for the keys that are changed. */
final class PropertyReads {
  private final Snapshot pages;
  private final Tokens tokens;
  private final RecentReads recent;

  PropertyReads(Snapshot pages, Tokens tokens, RecentReads recent) {
    this.pages = pages;
    this.tokens = tokens;
    this.recent = recent;
  }

  List<PropertyValue> properties(
      ElementKind kind, long address, @Nullable PendingProperties changed, String[] keys) {
    if (kind == ElementKind.VERTEX && changed == null && keys.length == 1 && keys[0] != null) {
      return storedProperties(address, tokens.find(TokenKind.KEY, keys[0]));
    }
    return merged(PropertyCursor.of(pages, kind, address), changed, keys);
  }

  private List<PropertyValue> storedProperties(long vertex, int key) {
    List<PropertyValue> properties = new ArrayList<>(1);
    PropertyValue known = recent.property(vertex, key);
    if (known != null) {
      properties.add(known);
      return properties;
    }
    PropertyCursor stored = PropertyCursor.of(pages, ElementKind.VERTEX, vertex);
    while (stored.next(key)) {
      properties.add(stored.property(tokens::name));
    }
    if (properties.size() == 1) {
      recent.noteProperty(vertex, key, properties.get(0));
    }
    return properties;
  }

  List<PropertyValue> variables(@Nullable PendingProperties changed, String[] keys) {
    return merged(PropertyCursor.of(pages, Cell.VARIABLES), changed, keys);
  }

  List<@Nullable Object> values(
      ElementKind kind, long address, @Nullable PendingProperties changed, String key) {
    List<@Nullable Object> values = new ArrayList<>(1);
    List<PropertyValue> replaced = changed == null ? null : changed.get(key);
    if (replaced != null) {
      replaced.forEach(property -> values.add(property.value()));
      return values;
    }
    int token = tokens.find(TokenKind.KEY, key);
    Object known = kind == ElementKind.VERTEX ? recent.value(address, token) : null;
    if (known != null) {
      values.add(known);
      return values;
    }
    for (PropertyCursor stored = PropertyCursor.of(pages, kind, address); stored.next(token); ) {
      values.add(stored.value());
    }
    if (kind == ElementKind.VERTEX && values.size() == 1) {
      recent.noteValue(address, token, values.get(0));
    }
    return values;
  }

  private List<PropertyValue> merged(
      PropertyCursor stored, @Nullable PendingProperties changed, String[] keys) {
    List<PropertyValue> properties = new ArrayList<>(keys.length == 1 ? 1 : 8);
    TokenSet wanted = keys.length == 0 ? TokenSet.ALL : tokens.find(TokenKind.KEY, keys);
    while (stored.next()) {
      if (wanted.contains(stored.key())
          && (changed == null || changed.get(tokens.name(stored.key())) == null)) {
        properties.add(stored.property(tokens::name));
      }
    }
    if (changed != null) {
      changed
          .byKey()
          .forEach(
              (key, values) -> {
                if (isAmong(key, keys)) {
                  properties.addAll(values);
                }
              });
    }
    return properties;
  }

  private static boolean isAmong(String key, String[] keys) {
    return keys.length == 0 || Arrays.asList(keys).contains(key);
  }
}
