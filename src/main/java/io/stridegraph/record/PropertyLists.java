package io.stridegraph.record;

import com.carrotsearch.hppc.IntLongMap;
import com.carrotsearch.hppc.IntLongScatterMap;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.value.ByteWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads, writes and fingerprints the lists that {@link PropertyCursor} describes. */
public final class PropertyLists {
  /** The fingerprint of no properties. */
  public static final long EMPTY_FINGERPRINT = 0;

  /** A longer payload goes to dynamic records. */
  private static final int MAX_INLINE_BYTES = 112;

  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private PropertyLists() {}

  public static List<PropertyValue> read(PageReader pages, Cell cell, IntFunction<String> names) {
    List<PropertyValue> properties = new ArrayList<>();
    for (PropertyCursor cursor = PropertyCursor.of(pages, cell); cursor.next(); ) {
      properties.add(cursor.property(names));
    }
    return properties;
  }

  /** An element's values for one key token. */
  public static List<@Nullable Object> values(
      PageReader pages, ElementKind kind, long address, int key) {
    List<@Nullable Object> values = new ArrayList<>(1);
    for (PropertyCursor cursor = PropertyCursor.of(pages, kind, address); cursor.next(key); ) {
      values.add(cursor.value());
    }
    return values;
  }

  /** Fills a cell that is empty. */
  public static void write(
      PageWriter pages, Cell cell, List<PropertyValue> properties, TokenWriter tokens) {
    if (!properties.isEmpty()) {
      ByteWriter out = new ByteWriter();
      append(pages, properties, tokens, out);
      cell.write(pages, out.array(), 0, out.size());
    }
  }

  /** Replaces all values of some keys, each key in its old place. No values remove the key. */
  public static void replace(
      PageWriter pages, Cell cell, Map<String, List<PropertyValue>> byKey, TokenWriter tokens) {
    ByteWriter out = new ByteWriter();
    Set<String> written = new HashSet<>();
    for (PropertyCursor cursor = PropertyCursor.of(pages, cell); cursor.next(); ) {
      String key = tokens.name(cursor.key());
      List<PropertyValue> values = byKey.get(key);
      if (values == null) {
        cursor.copyTo(out);
      } else {
        ByteChain.DYNAMIC.free(pages, cursor.dynamicChain());
        if (written.add(key)) {
          append(pages, values, tokens, out);
        }
      }
    }
    byKey.forEach(
        (key, values) -> {
          if (!written.contains(key)) {
            append(pages, values, tokens, out);
          }
        });
    cell.write(pages, out.toByteArray());
  }

  /** Frees all records that a list uses, before the record that holds its cell is cleared. */
  static void release(PageWriter pages, Cell cell) {
    for (PropertyCursor cursor = PropertyCursor.of(pages, cell); cursor.next(); ) {
      ByteChain.DYNAMIC.free(pages, cursor.dynamicChain());
    }
    cell.release(pages);
  }

  /** Writes the content of a cell. Large values go to dynamic records at once. */
  public static void append(
      PageWriter pages, List<PropertyValue> properties, TokenWriter tokens, ByteWriter out) {
    for (PropertyValue property : properties) {
      boolean extended = property.suppliedId() != null || !property.meta().isEmpty();
      byte[] payload = extended ? extendedPayload(property, tokens) : property.encoded();
      int flags = extended ? PropertyCursor.EXTENDED : 0;
      if (payload.length > MAX_INLINE_BYTES) {
        flags |= PropertyCursor.DYNAMIC;
        payload = moveToDynamic(pages, payload);
      }
      if (property.serial() != PropertyValue.NO_SERIAL) {
        flags |= PropertyCursor.HAS_SERIAL;
      }
      int key = tokens.tokenFor(TokenKind.KEY, property.key());
      out.writeVarLong((long) key << PropertyCursor.FLAG_BITS | flags);
      if (property.serial() != PropertyValue.NO_SERIAL) {
        out.writeVarLong(property.serial());
      }
      writeSized(out, payload);
    }
  }

  private static byte[] extendedPayload(PropertyValue property, TokenWriter tokens) {
    ByteWriter out = new ByteWriter();
    writeSized(out, property.encoded());
    byte[] id = property.suppliedId();
    writeSized(out, id == null ? new byte[0] : id);
    for (PropertyValue meta : property.meta()) {
      out.writeVarLong(tokens.tokenFor(TokenKind.KEY, meta.key()));
      writeSized(out, meta.encoded());
    }
    return out.toByteArray();
  }

  private static byte[] moveToDynamic(PageWriter pages, byte[] payload) {
    ByteWriter pointer = new ByteWriter();
    pointer.writeLong(hash(EMPTY_FINGERPRINT, payload, 0, payload.length));
    pointer.writeVarLong(ByteChain.DYNAMIC.write(pages, Address.NONE, payload));
    return pointer.toByteArray();
  }

  private static void writeSized(ByteWriter out, byte[] bytes) {
    out.writeVarLong(bytes.length);
    out.writeBytes(bytes);
  }

  /** A hash of all properties, by which a commit tells whether another has changed them. */
  public static long fingerprint(PageReader pages, Cell cell) {
    long hash = EMPTY_FINGERPRINT;
    for (PropertyCursor cursor = PropertyCursor.of(pages, cell); cursor.next(); ) {
      hash = cursor.mixInto(hash);
    }
    return hash;
  }

  /** A hash of the values of one key token. */
  public static long fingerprint(PageReader pages, Cell cell, int key) {
    long hash = EMPTY_FINGERPRINT;
    for (PropertyCursor cursor = PropertyCursor.of(pages, cell); cursor.next(key); ) {
      hash = cursor.mixInto(hash);
    }
    return hash;
  }

  /** For each key token that has values, their {@link #fingerprint(PageReader, Cell, int)}. */
  public static IntLongMap fingerprints(PageReader pages, Cell cell) {
    IntLongMap hashes = new IntLongScatterMap();
    for (PropertyCursor cursor = PropertyCursor.of(pages, cell); cursor.next(); ) {
      hashes.put(
          cursor.key(), cursor.mixInto(hashes.getOrDefault(cursor.key(), EMPTY_FINGERPRINT)));
    }
    return hashes;
  }

  /** Deals the rest of a list out to one list for each key token. */
  public static Map<Integer, ByteWriter> splitByKey(PropertyCursor cursor) {
    Map<Integer, ByteWriter> lists = new HashMap<>();
    while (cursor.next()) {
      cursor.copyTo(lists.computeIfAbsent(cursor.key(), unseen -> new ByteWriter()));
    }
    return lists;
  }

  public static long hash(long seed, byte[] bytes, int from, int to) {
    long hash = mix(seed, to - from);
    for (int i = from; i < to; i++) {
      hash = mix(hash, bytes[i]);
    }
    return hash;
  }

  public static long mix(long hash, long value) {
    long mixed = (hash + MULTIPLIER + value) * MULTIPLIER;
    return mixed ^ (mixed >>> Integer.SIZE);
  }
}
