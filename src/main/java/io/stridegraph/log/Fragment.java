package io.stridegraph.log;

import io.stridegraph.page.Bytes;
import java.util.zip.CRC32C;

/** Layout of a log fragment. A commit's entry is one or more of them, from FIRST to LAST. */
final class Fragment {
  /** Tells this generation's fragments from what an earlier one left in the same file. */
  private static final int SALT = 0;

  private static final int CHECKSUM = SALT + Long.BYTES;
  private static final int POSITION = CHECKSUM + Integer.BYTES;

  /** How much of the file was known to be synced when this fragment was written. */
  private static final int SYNCED = POSITION + Long.BYTES;

  private static final int LENGTH = SYNCED + Long.BYTES;
  private static final int FLAGS = LENGTH + Integer.BYTES;
  static final int HEADER_BYTES = FLAGS + Byte.BYTES;

  static final int MAX_PAYLOAD_BYTES = 256 << 10;

  static final int FIRST = 1;
  static final int LAST = 2;

  /** Closes a generation: the log goes on in the other file. */
  static final int END = 4;

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private Fragment() {}

  static long salt(long storeId, long generation) {
    return (storeId ^ (generation * GOLDEN_RATIO)) | Long.MIN_VALUE;
  }

  static String fileName(long generation) {
    return "log-" + generation % 2 + ".wal";
  }

  /** Where a fragment goes in the log. */
  record Place(long salt, long position, long synced) {}

  /** Writes the header in front of a payload that is already in the buffer. */
  static void writeHeader(byte[] buffer, int offset, Place place, int length, int flags) {
    Bytes.putLong(buffer, offset + SALT, place.salt());
    Bytes.putLong(buffer, offset + POSITION, place.position());
    Bytes.putLong(buffer, offset + SYNCED, place.synced());
    Bytes.putInt(buffer, offset + LENGTH, length);
    buffer[offset + FLAGS] = (byte) flags;
    Bytes.putInt(buffer, offset + CHECKSUM, checksum(buffer, offset));
  }

  static boolean startsAt(byte[] buffer, int offset, long salt, long position) {
    return Bytes.getLong(buffer, offset + SALT) == salt
        && Bytes.getLong(buffer, offset + POSITION) == position;
  }

  static boolean isWhole(byte[] fragment) {
    return Bytes.getInt(fragment, CHECKSUM) == checksum(fragment, 0);
  }

  static int length(byte[] fragment) {
    return Bytes.getInt(fragment, LENGTH);
  }

  static long synced(byte[] fragment) {
    return Bytes.getLong(fragment, SYNCED);
  }

  static boolean has(byte[] fragment, int flag) {
    return (fragment[FLAGS] & flag) != 0;
  }

  private static int checksum(byte[] buffer, int offset) {
    CRC32C crc = new CRC32C();
    crc.update(
        buffer, offset + POSITION, HEADER_BYTES - POSITION + Bytes.getInt(buffer, offset + LENGTH));
    return (int) crc.getValue();
  }
}
