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

  private static final int READ_AHEAD = 256;
  private static final int TYPICAL_RECORD_BYTES = 20;

  private byte[] data = new byte[256];
  private int used;
  private long[] numbers = new long[16];
  private int[] offsets = new int[16];
  private long[] spareNumbers = {};
  private int[] spareOffsets = {};
  private int count;
  private boolean hasKeys;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the reads.
  private int readAheadSum;

  /** The memory that the records and their sorting take. */
  long bytes() {
    return used + (long) count * BYTES_PER_ENTRY;
  }

  void add(long number, byte[] key, byte[] payload, int payloadLength) {
    int keyStart = used + SortedRecords.HEADER_BYTES;
    int end = keyStart + key.length + payloadLength;
    if (end > data.length) {
      data = Arrays.copyOf(data, Math.max(end, data.length * 2));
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
        if (position % READ_AHEAD == 0) {
          readAhead(position);
        }
        bytes = data;
        number = numbers[position];
        offset = offsets[position++];
        return true;
      }
    };
  }

  /** Sorted records lie all over the data. In a loop this tight, their cache misses overlap. */
  private void readAhead(int from) {
    int sum = 0;
    for (int i = from; i < Math.min(count, from + READ_AHEAD); i++) {
      sum += data[offsets[i]] + data[Math.min(used - 1, offsets[i] + TYPICAL_RECORD_BYTES)];
    }
    readAheadSum = sum;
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
    if (spareNumbers.length != numbers.length) {
      spareNumbers = new long[numbers.length];
      spareOffsets = new int[numbers.length];
    }
    while (varying != 0) {
      int shift = Long.numberOfTrailingZeros(varying);
      varying &= ~((DIGITS - 1L) << shift);
      distribute(shift);
    }
  }

  private void distribute(int shift) {
    long[] intoNumbers = spareNumbers;
    int[] intoOffsets = spareOffsets;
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
    spareNumbers = numbers;
    spareOffsets = offsets;
    numbers = intoNumbers;
    offsets = intoOffsets;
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
