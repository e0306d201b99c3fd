package io.stridegraph.tx;

import io.stridegraph.page.Snapshot;
import io.stridegraph.record.Address;
import io.stridegraph.record.Cell;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.PropertyCursor;
import io.stridegraph.record.PropertyLists;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.TokenKind;
import io.stridegraph.record.TokenSet;
import io.stridegraph.record.Tokens;
import io.stridegraph.tx.pending.PendingProperties;
import io.stridegraph.value.ByteReader;
import io.stridegraph.value.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads properties for a {@link GraphView}: the stored ones, but for the keys that are changed. */
final class PropertyReads {
  /** A list of properties of this size is split by key when it is read several times in a row. */
  private static final int WIDE_BYTES = 1024;

  /** Splitting costs about as much as this many walks. */
  private static final int WALKS_BEFORE_SPLIT = 8;

  private final Snapshot pages;
  private final Tokens tokens;
  private final RecentReads recent;

  // The last wide element that was read, so that going through its keys is not quadratic.
  private ElementKind wideKind = ElementKind.VERTEX;
  private long wideAddress = Address.NONE;
  private int wideWalks;
  private @Nullable Map<Integer, ByteWriter> wideByKey;

  // Likewise, the values that were last asked for in place.
  private long heldVertex = Address.NONE;
  private String heldKey = "";
  private List<PropertyValue> held = List.of();

  PropertyReads(Snapshot pages, Tokens tokens, RecentReads recent) {
    this.pages = pages;
    this.tokens = tokens;
    this.recent = recent;
  }

  List<PropertyValue> properties(
      ElementKind kind, long address, @Nullable PendingProperties changed, String[] keys) {
    if (keys.length != 1 || keys[0] == null) {
      return merged(PropertyCursor.of(pages, kind, address), changed, keys);
    }
    List<PropertyValue> replaced = changed == null ? null : changed.get(keys[0]);
    return replaced != null
        ? new ArrayList<>(replaced)
        : storedProperties(kind, address, tokens.find(TokenKind.KEY, keys[0]));
  }

  List<PropertyValue> inPlace(long vertex, @Nullable PendingProperties changed, String key) {
    List<PropertyValue> replaced = changed == null ? null : changed.get(key);
    if (replaced != null) {
      return replaced;
    }
    if (vertex != heldVertex || !key.equals(heldKey)) {
      held = storedProperties(ElementKind.VERTEX, vertex, tokens.find(TokenKind.KEY, key));
      heldVertex = vertex;
      heldKey = key;
    }
    return held;
  }

  private List<PropertyValue> storedProperties(ElementKind kind, long address, int key) {
    List<PropertyValue> properties = new ArrayList<>(1);
    PropertyValue known = kind == ElementKind.VERTEX ? recent.property(address, key) : null;
    if (known != null) {
      properties.add(known);
      return properties;
    }
    for (PropertyCursor stored = cursorFor(kind, address, key); stored.next(key); ) {
      properties.add(stored.property(tokens::name));
    }
    if (kind == ElementKind.VERTEX && properties.size() == 1) {
      recent.noteProperty(address, key, properties.get(0));
    }
    return properties;
  }

  /** A cursor over at least the stored values of one key. */
  private PropertyCursor cursorFor(ElementKind kind, long address, int key) {
    if (address == wideAddress && kind == wideKind) {
      return cursorOfWide(key);
    }
    PropertyCursor all = PropertyCursor.of(pages, kind, address);
    if (all.remainingBytes() >= WIDE_BYTES) {
      wideKind = kind;
      wideAddress = address;
      wideWalks = 1;
      wideByKey = null;
    }
    return all;
  }

  private PropertyCursor cursorOfWide(int key) {
    if (wideByKey == null) {
      PropertyCursor all = PropertyCursor.of(pages, wideKind, wideAddress);
      if (++wideWalks < WALKS_BEFORE_SPLIT) {
        return all;
      }
      wideByKey = PropertyLists.splitByKey(all);
    }
    ByteWriter list = wideByKey.get(key);
    return PropertyCursor.of(
        pages,
        list == null ? new ByteReader(new byte[0]) : new ByteReader(list.array(), 0, list.size()));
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
    for (PropertyCursor stored = cursorFor(kind, address, token); stored.next(token); ) {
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
