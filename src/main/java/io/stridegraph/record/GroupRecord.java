package io.stridegraph.record;

import io.stridegraph.page.Bytes;
import io.stridegraph.page.StoreFile;

/** Layout of a group record: the edges of one label at one dense vertex. */
public final class GroupRecord {
  private static final int LABEL = RecordPool.HEADER_BYTES;
  private static final int FIRST = LABEL + Tokens.BYTES;
  private static final int DEGREE = FIRST + 2 * Address.BYTES;
  private static final int BYTES = DEGREE + 2 * Address.BYTES;

  public static final RecordFile FILE = RecordFile.of(StoreFile.GROUPS, BYTES);
  public static final RecordPool POOL =
      new RecordPool(FILE, Counter.LAST_GROUP, Counter.FIRST_FREE_GROUP, Counter.FREE_GROUPS);

  private GroupRecord() {}

  public static int label(byte[] page, int at) {
    return Bytes.get24(page, at + LABEL);
  }

  public static void setLabel(byte[] page, int at, int label) {
    Bytes.put24(page, at + LABEL, label);
  }

  public static long firstEdge(byte[] page, int at, Side side) {
    return Bytes.get40(page, at + FIRST + side.ordinal() * Address.BYTES);
  }

  public static void setFirstEdge(byte[] page, int at, Side side, long edge) {
    Bytes.put40(page, at + FIRST + side.ordinal() * Address.BYTES, edge);
  }

  public static long degree(byte[] page, int at, Side side) {
    return Bytes.get40(page, at + DEGREE + side.ordinal() * Address.BYTES);
  }

  public static void setDegree(byte[] page, int at, Side side, long degree) {
    Bytes.put40(page, at + DEGREE + side.ordinal() * Address.BYTES, degree);
  }
}
