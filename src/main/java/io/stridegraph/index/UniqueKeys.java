package io.stridegraph.index;

import io.stridegraph.btree.BTreeCursor;
import io.stridegraph.page.PageReader;
import io.stridegraph.record.Address;
import io.stridegraph.record.Elements;
import io.stridegraph.value.KeyRange;
import io.stridegraph.value.KeyRanges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import org.apache.commons.lang3.StringUtils;
import org.apache.tinkerpop.gremlin.util.GremlinValueComparator;
import org.jspecify.annotations.Nullable;

/**
 * Finds two elements that share the values of a unique index. As in SQL, an element takes no part
 * unless it has a value other than null for every key.
 */
public abstract class UniqueKeys {
  private static final int MAX_SHOWN_CHARS = 200;

  /** What two elements share, a value for each key, and their ids. */
  public record Duplicate(
      IndexDefinition definition, List<Object> values, Object oneId, Object otherId) {
    /** The values with their keys, such as {@code name = 'bo'}. */
    String shared() {
      List<String> shared = new ArrayList<>();
      for (int i = 0; i < values.size(); i++) {
        shared.add(definition.keys().get(i) + " = " + show(values.get(i)));
      }
      return String.join(" and ", shared);
    }

    @Override
    public String toString() {
      String noun = definition.kind().elements().noun();
      return "%s %s and %s %s both have %s".formatted(noun, oneId, noun, otherId, shared());
    }
  }

  /** Returns the addresses of the entries in some ranges, then NONE. */
  protected abstract LongSupplier entriesIn(List<KeyRange> ranges);

  protected abstract IndexedValues valuesOf(long address);

  protected abstract Object idOf(long address);

  /** Returns another element with values that this one has, or null. */
  public final @Nullable Duplicate duplicateOf(long address) {
    IndexedValues own = valuesOf(address);
    List<KeyRanges> byKey = new ArrayList<>();
    for (List<@Nullable Object> values : own.byKey()) {
      List<KeyRanges> equal = new ArrayList<>();
      for (Object value : values) {
        equal.add(value == null ? KeyRanges.NONE : KeyRanges.equalTo(value));
      }
      KeyRanges any = equal.size() == 1 ? equal.get(0) : KeyRanges.union(equal);
      if (any.ranges().isEmpty()) {
        return null;
      }
      byKey.add(any);
    }
    LongSupplier holders = entriesIn(IndexRanges.of(byKey));
    for (long other = holders.getAsLong(); other != Address.NONE; other = holders.getAsLong()) {
      List<Object> shared = other == address ? null : shared(own, valuesOf(other));
      if (shared != null) {
        return new Duplicate(
            own.definition(),
            shared,
            idOf(Math.min(address, other)),
            idOf(Math.max(address, other)));
      }
    }
    return null;
  }

  private static @Nullable List<Object> shared(IndexedValues one, IndexedValues other) {
    List<Object> shared = new ArrayList<>();
    for (int i = 0; i < one.byKey().size(); i++) {
      Object value = firstShared(one.byKey().get(i), other.byKey().get(i));
      if (value == null) {
        return null;
      }
      shared.add(value);
    }
    return shared;
  }

  private static @Nullable Object firstShared(
      List<@Nullable Object> ones, List<@Nullable Object> others) {
    for (Object one : ones) {
      for (Object other : others) {
        if (one != null && areSame(one, other)) {
          return one;
        }
      }
    }
    return null;
  }

  /** Unlike {@code eq()}, this compares arrays by content. */
  public static boolean areSame(Object one, @Nullable Object other) {
    return GremlinValueComparator.comparable(one, other)
        && GremlinValueComparator.ORDERABILITY.compare(one, other) == 0;
  }

  private static String show(Object value) {
    String inBrackets = Arrays.deepToString(new Object[] {value});
    String text =
        StringUtils.abbreviate(inBrackets.substring(1, inBrackets.length() - 1), MAX_SHOWN_CHARS);
    return value instanceof String ? "'" + text + "'" : text;
  }

  /** Looks at the stored state alone. */
  static UniqueKeys stored(PageReader pages, StoredIndex index) {
    return new UniqueKeys() {
      @Override
      protected LongSupplier entriesIn(List<KeyRange> ranges) {
        return new LongSupplier() {
          private int nextRange;
          private @Nullable BTreeCursor entries;

          @Override
          public long getAsLong() {
            while (entries == null || !entries.next()) {
              if (nextRange == ranges.size()) {
                return Address.NONE;
              }
              KeyRange range = ranges.get(nextRange++);
              entries = index.tree().ascending(pages, range.from(), range.to());
            }
            return entries.keySuffix(Address.BYTES);
          }
        };
      }

      @Override
      protected IndexedValues valuesOf(long address) {
        return index.values(pages, address);
      }

      @Override
      protected Object idOf(long address) {
        return Elements.id(pages, index.definition().kind().elements(), address);
      }
    };
  }
}
