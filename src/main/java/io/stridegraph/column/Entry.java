package io.stridegraph.column;

import io.stridegraph.record.Side;

/**
 * Layout of an entry in a range's directory, which describes one array. Entries are sorted by name:
 * owner, then edge label, then property key, then part.
 */
final class Entry {
  static final int NAME = 0;

  /** Added to every number of the array. For codes, the number that the first value code means. */
  static final int BASE = NAME + Long.BYTES;

  static final int POSITION = BASE + Long.BYTES;
  static final int LENGTH = POSITION + Integer.BYTES;

  /** The bytes per number, from 0 to 8. */
  static final int WIDTH = LENGTH + Integer.BYTES;

  /** A {@link ColumnType} for codes, or the form of a list for its offsets. */
  static final int TYPE = WIDTH + Byte.BYTES;

  static final int BYTES = WIDTH + Long.BYTES;

  /** The type of what the range has, but has no array for. Readers go to the records. */
  static final int NOT_BUILT = 0xFF;

  // The parts of a list, and of a value column.
  static final int OFFSETS = 0;
  static final int NEIGHBOURS = 1;
  static final int EDGES = 2;
  static final int CODES = 0;
  static final int DICTIONARY = 1;

  /** In place of a key: a list itself, or the label column of the vertices. */
  static final int NO_KEY = 0;

  private static final int KEY_SHIFT = Byte.SIZE;
  private static final int LABEL_SHIFT = KEY_SHIFT + 24;
  private static final int OWNER_SHIFT = LABEL_SHIFT + 24;
  private static final int TOKEN_MASK = (1 << 24) - 1;

  private Entry() {}

  static long ofVertices(int key) {
    return (long) key << KEY_SHIFT;
  }

  static long ofList(Side side, int label) {
    return (side.ordinal() + 1L) << OWNER_SHIFT | (long) label << LABEL_SHIFT;
  }

  /** The name of the column of a key that runs parallel to a list. */
  static long withKey(long list, int key) {
    return list | ofVertices(key);
  }

  static boolean isOn(long name, Side side) {
    return name >>> OWNER_SHIFT == side.ordinal() + 1L;
  }

  /** Whether a name is that of the codes of one of an owner's keys. */
  static boolean isKeyOf(long name, long owner) {
    return name >>> LABEL_SHIFT == owner >>> LABEL_SHIFT
        && name >>> KEY_SHIFT != owner >>> KEY_SHIFT
        && (byte) name == CODES;
  }

  static int label(long name) {
    return (int) (name >>> LABEL_SHIFT) & TOKEN_MASK;
  }
}
