package io.stridegraph.btree;

import io.stridegraph.page.Bytes;
import io.stridegraph.page.Page;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Layout of a tree page. Slots grow from the front, in key order, and point at cells that grow from
 * the back, in order of arrival. Zeros are an empty leaf.
 *
 * <p>A branch with n cells has n + 1 children. Child 0 is in the header. Child i + 1 is the value
 * of cell i, and holds the keys from that cell's key on.
 */
final class Node {
  private static final int LEVEL = Page.BODY;
  private static final int COUNT = LEVEL + Short.BYTES;
  private static final int HEAP_BYTES = COUNT + Short.BYTES;
  private static final int DEAD_BYTES = HEAP_BYTES + Short.BYTES;
  private static final int FIRST_CHILD = DEAD_BYTES + Short.BYTES;
  private static final int SLOTS = FIRST_CHILD + Integer.BYTES;

  private static final int SLOT_BYTES = Short.BYTES;

  private static final int CELL_KEY_LENGTH = 0;
  private static final int CELL_VALUE_LENGTH = CELL_KEY_LENGTH + Short.BYTES;
  private static final int CELL_KEY = CELL_VALUE_LENGTH + Byte.BYTES;

  /** Room for slots and cells. */
  static final int CAPACITY = Page.SIZE - SLOTS;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private Node() {}

  /** Empties a page. Level 0 is a leaf. */
  static void reset(byte[] node, int level, int firstChild) {
    Arrays.fill(node, LEVEL, SLOTS, (byte) 0);
    Bytes.put16(node, LEVEL, level);
    setFirstChild(node, firstChild);
  }

  static int level(byte[] node) {
    return Bytes.get16(node, LEVEL);
  }

  static boolean isLeaf(byte[] node) {
    return level(node) == 0;
  }

  static int count(byte[] node) {
    return Bytes.get16(node, COUNT);
  }

  static int usedBytes(byte[] node) {
    return count(node) * SLOT_BYTES + Bytes.get16(node, HEAP_BYTES) - Bytes.get16(node, DEAD_BYTES);
  }

  /** Returns the room that an entry takes, with its slot. */
  static int entryBytes(int keyLength, int valueLength) {
    return SLOT_BYTES + CELL_KEY + keyLength + valueLength;
  }

  static int entryBytes(byte[] node, int index) {
    return entryBytes(keyLength(node, index), valueLength(node, index));
  }

  static int keyOffset(byte[] node, int index) {
    return cell(node, index) + CELL_KEY;
  }

  static int keyLength(byte[] node, int index) {
    return Bytes.get16(node, cell(node, index) + CELL_KEY_LENGTH);
  }

  static int valueOffset(byte[] node, int index) {
    return keyOffset(node, index) + keyLength(node, index);
  }

  static int valueLength(byte[] node, int index) {
    return Bytes.get8(node, cell(node, index) + CELL_VALUE_LENGTH);
  }

  static byte[] key(byte[] node, int index) {
    return Arrays.copyOfRange(node, keyOffset(node, index), valueOffset(node, index));
  }

  static byte[] value(byte[] node, int index) {
    int offset = valueOffset(node, index);
    return Arrays.copyOfRange(node, offset, offset + valueLength(node, index));
  }

  static int child(byte[] node, int position) {
    return Bytes.getInt(node, position == 0 ? FIRST_CHILD : valueOffset(node, position - 1));
  }

  static void setFirstChild(byte[] node, int page) {
    Bytes.putInt(node, FIRST_CHILD, page);
  }

  /** Returns the value of a branch cell that points at a page. */
  static byte[] pointerTo(int page) {
    byte[] value = new byte[Integer.BYTES];
    Bytes.putInt(value, 0, page);
    return value;
  }

  /** Returns the index of a key, or the complement of the index it would get. */
  static int search(byte[] node, byte[] key) {
    int low = 0;
    int high = count(node) - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = compare(node, middle, key);
      if (order < 0) {
        low = middle + 1;
      } else if (order > 0) {
        high = middle - 1;
      } else {
        return middle;
      }
    }
    return ~low;
  }

  /** In a leaf, counts the smaller keys. In a branch, returns the child that covers the key. */
  static int position(byte[] node, byte[] key) {
    int found = search(node, key);
    if (found < 0) {
      return ~found;
    }
    return isLeaf(node) ? found : found + 1;
  }

  // Keys are short, and for those this loop beats the set-up of Arrays.compareUnsigned.
  static int compare(byte[] node, int index, byte[] key) {
    int cell = cell(node, index);
    int length = Bytes.get16(node, cell + CELL_KEY_LENGTH);
    int start = cell + CELL_KEY;
    int shared = Math.min(length, key.length);
    int i = 0;
    for (; i + Long.BYTES <= shared; i += Long.BYTES) {
      long stored = (long) WORDS.get(node, start + i);
      long sought = (long) WORDS.get(key, i);
      if (stored != sought) {
        return Long.compareUnsigned(stored, sought);
      }
    }
    for (; i < shared; i++) {
      int order = Bytes.get8(node, start + i) - Bytes.get8(key, i);
      if (order != 0) {
        return order;
      }
    }
    return length - key.length;
  }

  static boolean hasRoom(byte[] node, byte[] key, byte[] value) {
    return usedBytes(node) + entryBytes(key.length, value.length) <= CAPACITY;
  }

  /** Tells whether a cell was the last to arrive. */
  static boolean isNewest(byte[] node, int index) {
    return cell(node, index) == heapStart(node);
  }

  /** Adds an entry to a page that {@linkplain #hasRoom has room}. */
  static void insert(byte[] node, int index, byte[] key, byte[] value) {
    if (heapStart(node) - slot(count(node)) < entryBytes(key.length, value.length)) {
      byte[] old = node.clone();
      reset(node, level(old), child(old, 0));
      append(node, old, 0, count(old));
    }
    int cell = addCell(node, index, CELL_KEY + key.length + value.length);
    Bytes.put16(node, cell + CELL_KEY_LENGTH, key.length);
    node[cell + CELL_VALUE_LENGTH] = (byte) value.length;
    System.arraycopy(key, 0, node, cell + CELL_KEY, key.length);
    System.arraycopy(value, 0, node, cell + CELL_KEY + key.length, value.length);
  }

  /** Copies a range of another page's entries to the end of a page that has no dead cells. */
  static void append(byte[] node, byte[] source, int from, int to) {
    for (int i = from; i < to; i++) {
      int cellBytes = entryBytes(source, i) - SLOT_BYTES;
      System.arraycopy(
          source, cell(source, i), node, addCell(node, count(node), cellBytes), cellBytes);
    }
  }

  static void remove(byte[] node, int index) {
    int count = count(node);
    int cellBytes = entryBytes(node, index) - SLOT_BYTES;
    if (isNewest(node, index)) {
      add16(node, HEAP_BYTES, -cellBytes);
    } else {
      add16(node, DEAD_BYTES, cellBytes);
    }
    System.arraycopy(node, slot(index + 1), node, slot(index), (count - index - 1) * SLOT_BYTES);
    add16(node, COUNT, -1);
  }

  /** Tells whether the header, the slots and the cells agree and lie within the page. */
  static boolean isWellFormed(byte[] node) {
    if (heapStart(node) < slot(count(node))) {
      return false;
    }
    int usedBytes = 0;
    for (int i = 0; i < count(node); i++) {
      if (cell(node, i) < heapStart(node)
          || keyOffset(node, i) > Page.SIZE
          || valueOffset(node, i) + valueLength(node, i) > Page.SIZE
          || (!isLeaf(node) && valueLength(node, i) != Integer.BYTES)) {
        return false;
      }
      usedBytes += entryBytes(node, i);
    }
    return usedBytes == usedBytes(node);
  }

  private static int addCell(byte[] node, int index, int cellBytes) {
    System.arraycopy(node, slot(index), node, slot(index + 1), (count(node) - index) * SLOT_BYTES);
    add16(node, COUNT, 1);
    add16(node, HEAP_BYTES, cellBytes);
    Bytes.put16(node, slot(index), heapStart(node));
    return heapStart(node);
  }

  private static void add16(byte[] node, int offset, int change) {
    Bytes.put16(node, offset, Bytes.get16(node, offset) + change);
  }

  private static int heapStart(byte[] node) {
    return Page.SIZE - Bytes.get16(node, HEAP_BYTES);
  }

  private static int slot(int index) {
    return SLOTS + index * SLOT_BYTES;
  }

  private static int cell(byte[] node, int index) {
    return Bytes.get16(node, slot(index));
  }
}
