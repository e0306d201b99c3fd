package io.stridegraph.value;

import static java.util.Arrays.compareUnsigned;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the {@linkplain SortKeys sort keys} of the values that pass a test lie. The ranges may hold
 * other values too, but never miss one.
 *
 * @param ranges in ascending order, and apart from one another
 */
public record KeyRanges(List<KeyRange> ranges) {
  public static final KeyRanges NONE = new KeyRanges(List.of());

  /** Every value, but not the lack of one. */
  public static final KeyRanges ALL =
      of(new KeyRange(type(SortKeys.NULL), type(SortKeys.DATE + 1), false));

  private static KeyRanges of(KeyRange range) {
    return new KeyRanges(List.of(range));
  }

  public static KeyRanges equalTo(@Nullable Object value) {
    if (!Values.isStorable(value)) {
      return ALL;
    }
    if (value instanceof Number number && !NumberKeys.isExact(number)) {
      return Double.isNaN(number.doubleValue())
          ? NONE
          : merged(new ArrayList<>(NumberKeys.equalTo(number)));
    }
    return of(KeyRange.point(SortKeys.of(value)));
  }

  public static KeyRanges greaterThan(@Nullable Object value, boolean orEqual) {
    if (!Values.isStorable(value)) {
      return ALL;
    }
    KeyRange ties = tiesWith(value);
    byte[] from = !orEqual && SortKeys.isExact(value) ? ties.to() : ties.from();
    return of(new KeyRange(from, type(ties.from()[0] + 1), false));
  }

  public static KeyRanges lessThan(@Nullable Object value, boolean orEqual) {
    if (!Values.isStorable(value)) {
      return ALL;
    }
    KeyRange ties = tiesWith(value);
    byte[] to = !orEqual && SortKeys.isExact(value) ? ties.from() : ties.to();
    return of(new KeyRange(type(ties.from()[0]), to, false));
  }

  public static KeyRanges startingWith(String prefix) {
    return of(withPrefix(SortKeys.ofPrefix(prefix)));
  }

  /** Returns the range outside of which a key's order against this value is its value's order. */
  public static KeyRange tiesWith(@Nullable Object value) {
    if (!SortKeys.isExact(value)) {
      if (value instanceof String text) {
        return withPrefix(SortKeys.ofPrefix(text));
      }
      if (!(value instanceof Number number)) {
        int type = SortKeys.of(value)[0];
        return new KeyRange(type(type), type(type + 1), false);
      }
      List<KeyRange> equal = equalTo(number).ranges;
      if (!equal.isEmpty()) {
        return new KeyRange(equal.get(0).from(), equal.get(equal.size() - 1).to(), false);
      }
    }
    return KeyRange.point(SortKeys.of(value));
  }

  public static KeyRanges union(Collection<KeyRanges> parts) {
    List<KeyRange> all = new ArrayList<>();
    parts.forEach(part -> all.addAll(part.ranges));
    return merged(all);
  }

  private static KeyRanges merged(List<KeyRange> ranges) {
    ranges.sort((a, b) -> compareUnsigned(a.from(), b.from()));
    List<KeyRange> apart = new ArrayList<>();
    for (KeyRange range : ranges) {
      KeyRange last = apart.isEmpty() ? null : apart.get(apart.size() - 1);
      if (last == null || compareUnsigned(last.to(), range.from()) <= 0) {
        apart.add(range);
      } else if (compareUnsigned(last.to(), range.to()) < 0) {
        apart.set(apart.size() - 1, new KeyRange(last.from(), range.to(), false));
      }
    }
    return new KeyRanges(apart);
  }

  public KeyRanges intersect(KeyRanges other) {
    List<KeyRange> shared = new ArrayList<>();
    for (int i = 0, j = 0; i < ranges.size() && j < other.ranges.size(); ) {
      KeyRange a = ranges.get(i);
      KeyRange b = other.ranges.get(j);
      byte[] from = compareUnsigned(a.from(), b.from()) >= 0 ? a.from() : b.from();
      boolean aEndsFirst = compareUnsigned(a.to(), b.to()) <= 0;
      byte[] to = aEndsFirst ? a.to() : b.to();
      if (compareUnsigned(from, to) < 0) {
        // No bound falls inside a whole key's range, so what overlaps a point holds all of it.
        shared.add(new KeyRange(from, to, a.isPoint() || b.isPoint()));
      }
      if (aEndsFirst) {
        i++;
      } else {
        j++;
      }
    }
    return new KeyRanges(shared);
  }

  public boolean arePoints() {
    for (KeyRange range : ranges) {
      if (!range.isPoint()) {
        return false;
      }
    }
    return true;
  }

  private static KeyRange withPrefix(byte[] prefix) {
    return new KeyRange(prefix, KeyRange.after(prefix), false);
  }

  private static byte[] type(int type) {
    return new byte[] {(byte) type};
  }
}
