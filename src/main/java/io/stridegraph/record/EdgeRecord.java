package io.stridegraph.record;

import io.stridegraph.page.Bytes;
import io.stridegraph.page.StoreFile;

/** Layout of an edge record, after the part in {@link ElementRecord}. */
public final class EdgeRecord {
  /** Room for any whole number. */
  static final int ID_BYTES = 10;

  /** The vertex on whose OUT side the edge is, then the one on whose IN side it is. */
  private static final int VERTEX = ElementRecord.ID + ID_BYTES;

  /** The next edge in the chain of each of those vertices. */
  private static final int NEXT = VERTEX + 2 * Address.BYTES;

  private static final int BYTES = NEXT + 2 * Address.BYTES;

  public static final RecordFile FILE = RecordFile.of(StoreFile.EDGES, BYTES);

  private EdgeRecord() {}

  public static long vertex(byte[] page, int at, Side side) {
    return Bytes.get40(page, at + VERTEX + side.ordinal() * Address.BYTES);
  }

  public static void setVertex(byte[] page, int at, Side side, long vertex) {
    Bytes.put40(page, at + VERTEX + side.ordinal() * Address.BYTES, vertex);
  }

  public static long next(byte[] page, int at, Side side) {
    return Bytes.get40(page, at + NEXT + side.ordinal() * Address.BYTES);
  }

  public static void setNext(byte[] page, int at, Side side, long edge) {
    Bytes.put40(page, at + NEXT + side.ordinal() * Address.BYTES, edge);
  }
}
