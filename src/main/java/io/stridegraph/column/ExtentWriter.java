package io.stridegraph.column;

import io.stridegraph.page.Bytes;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Lays out the arrays of one range and their directory, and then stores them as an extent. */
final class ExtentWriter {
  private record Described(long base, int position, int length, int width, int type) {}

  private final Map<Long, Described> directory = new TreeMap<>();
  private byte[] bytes = new byte[Page.SIZE];
  private int size;

  /** Adds numbers that are not negative, as their distances from the lowest. */
  void addNumbers(long name, int type, long[] numbers, int length) {
    long lowest = Arrays.stream(numbers, 0, length).min().orElse(0);
    add(name, type, numbers, length, lowest, lowest);
  }

  /** Adds codes as they are, with the number that the first value code stands for. */
  void addCodes(long name, ColumnType type, long[] codes, long lowest) {
    add(name, type.ordinal(), codes, codes.length, 0, lowest);
  }

  private void add(long name, int type, long[] numbers, int length, long subtract, long base) {
    long bits = 0;
    for (int i = 0; i < length; i++) {
      bits |= numbers[i] - subtract;
    }
    int width = Long.BYTES - Long.numberOfLeadingZeros(bits) / Byte.SIZE;
    int position = reserve(length * width);
    for (int i = 0; i < length; i++) {
      Bytes.putLong(bytes, position + i * width, numbers[i] - subtract);
    }
    directory.put(name, new Described(base, position, length, width, type));
  }

  /** Adds an entry that has no array. */
  void addMark(long name, int type) {
    directory.put(name, new Described(0, 0, 0, 0, type));
  }

  /** Adds bytes that no entry describes, and returns their position. */
  int addBytes(byte[] more) {
    int position = reserve(more.length);
    System.arraycopy(more, 0, bytes, position, more.length);
    return position;
  }

  /** What fits in one page gets one, so that reading it at random never turns the page. */
  private int reserve(int length) {
    int leftInPage = Extent.PAGE_BYTES - size % Extent.PAGE_BYTES;
    int position = length > leftInPage && length <= Extent.PAGE_BYTES ? size + leftInPage : size;
    size = position + length;
    if (size + Page.SIZE > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + Page.SIZE));
    }
    return position;
  }

  /** Adds the directory, and returns its position. */
  int finish() {
    int start = reserve(directory.size() * Entry.BYTES);
    int at = start;
    for (Map.Entry<Long, Described> entry : directory.entrySet()) {
      Described array = entry.getValue();
      Bytes.putLong(bytes, at + Entry.NAME, entry.getKey());
      Bytes.putLong(bytes, at + Entry.BASE, array.base());
      Bytes.putInt(bytes, at + Entry.POSITION, array.position());
      Bytes.putInt(bytes, at + Entry.LENGTH, array.length());
      bytes[at + Entry.WIDTH] = (byte) array.width();
      bytes[at + Entry.TYPE] = (byte) array.type();
      at += Entry.BYTES;
    }
    return start;
  }

  int entryCount() {
    return directory.size();
  }

  int pageCount() {
    return size / Extent.PAGE_BYTES + 1;
  }

  void store(PageWriter pages, int firstPage) {
    for (int page = 0; page < pageCount(); page++) {
      byte[] target = pages.write(StoreFile.COLUMNS, firstPage + page);
      System.arraycopy(bytes, page * Extent.PAGE_BYTES, target, Page.BODY, Page.BODY_SIZE);
    }
  }
}
