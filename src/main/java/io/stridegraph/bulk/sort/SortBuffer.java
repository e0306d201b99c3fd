package io.stridegraph.bulk.sort;

import com.carrotsearch.hppc.sorting.IndirectSort;
import io.stridegraph.page.Bytes;
import java.util.Arrays;

/** The records of one run, sorted in memory: by radix on their numbers, then ties by their keys. */
final class SortBuffer {
  private static final int DIGIT_BITS = 11;
  private static final int DIGITS = 1 << DIGIT_BITS;

  /** A number and an offset, and the second copy of both that a radix pass writes. */
  private static final int BYTES_PER_ENTRY = 2 * (Long.BYTES + Integer.BYTES);

  private final int limitBytes;
  private byte[] data = new byte[256];
  private int used;
  private long[] numbers = new long[16];
  private int[] offsets = new int[16];
  private int count;
  private boolean hasKeys;

  SortBuffer(int limitBytes) {
    this.limitBytes = limitBytes;
  }

  boolean isFull() {
    return used + (long) count * BYTES_PER_ENTRY >= limitBytes;
  }

  void add(long number, byte[] key, byte[] payload, int payloadLength) {
    int keyStart = used + SortedRecords.HEADER_BYTES;
    int end = keyStart + key.length + payloadLength;
    if (end > data.length) {
      data = Arrays.copyOf(data, Math.max(end, Math.min(data.length * 4, limitBytes)));
    }
    if (count == numbers.length) {
      numbers = Arrays.copyOf(numbers, count * 2);
      offsets = Arrays.copyOf(offsets, count * 2);
    }
    Bytes.put16(data, used + SortedRecords.KEY_LENGTH, key.length);
    Bytes.putInt(data, used + SortedRecords.PAYLOAD_LENGTH, payloadLength);
    System.arraycopy(key, 0, data, keyStart, key.length);
    System.arraycopy(payload, 0, data, keyStart + key.length, payloadLength);
    hasKeys |= key.length > 0;
    numbers[count] = number;
    offsets[count++] = used;
    used = end;
  }

  void clear() {
    used = 0;
    count = 0;
  }

  /** Sorts, keeping equal records in their order. The cursor is valid until the next change. */
  SortedRecords sorted() {
    sortByNumber();
    for (int start = 0, end = 1; hasKeys && start < count; end++) {
      if (end == count || numbers[end] != numbers[start]) {
        sortByKey(start, end);
        start = end;
      }
    }
    return new SortedRecords() {
      private int position;

      @Override
      public boolean next() {
        if (position == count) {
          return false;
        }
        bytes = data;
        number = numbers[position];
        offset = offsets[position++];
        return true;
      }
    };
  }

  private void sortByNumber() {
    long varying = 0;
    boolean ordered = true;
    for (int i = 1; i < count; i++) {
      varying |= numbers[i] ^ numbers[0];
      ordered &= Long.compareUnsigned(numbers[i - 1], numbers[i]) <= 0;
    }
    if (ordered) {
      return;
    }
    long[] spareNumbers = new long[count];
    int[] spareOffsets = new int[count];
    while (varying != 0) {
      int shift = Long.numberOfTrailingZeros(varying);
      varying &= ~((DIGITS - 1L) << shift);
      distribute(shift, spareNumbers, spareOffsets);
      System.arraycopy(spareNumbers, 0, numbers, 0, count);
      System.arraycopy(spareOffsets, 0, offsets, 0, count);
    }
  }

  private void distribute(int shift, long[] intoNumbers, int[] intoOffsets) {
    int[] starts = new int[DIGITS + 1];
    for (int i = 0; i < count; i++) {
      starts[((int) (numbers[i] >>> shift) & (DIGITS - 1)) + 1]++;
    }
    for (int digit = 1; digit < DIGITS; digit++) {
      starts[digit] += starts[digit - 1];
    }
    for (int i = 0; i < count; i++) {
      int position = starts[(int) (numbers[i] >>> shift) & (DIGITS - 1)]++;
      intoNumbers[position] = numbers[i];
      intoOffsets[position] = offsets[i];
    }
  }

  private void sortByKey(int start, int end) {
    int ordered = start + 1;
    while (ordered < end && compare(ordered - 1, ordered) <= 0) {
      ordered++;
    }
    if (ordered < end) {
      int[] order = IndirectSort.mergesort(start, end - start, this::compare);
      Arrays.setAll(order, i -> offsets[order[i]]);
      System.arraycopy(order, 0, offsets, start, order.length);
    }
  }

  private int compare(int left, int right) {
    return SortedRecords.compareKeys(data, offsets[left], data, offsets[right]);
  }
}
