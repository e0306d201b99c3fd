package io.stridegraph.record;

import io.stridegraph.page.Bytes;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.StoreFile;

/** Layout of a vertex record, after the part in {@link ElementRecord}. */
public final class VertexRecord {
  /** Room for a UUID. */
  static final int ID_BYTES = 18;

  /** The first edge of each side. A dense vertex has its first group here instead. */
  private static final int FIRST = ElementRecord.ID + ID_BYTES;

  /** The length of each side's chain, while the vertex is not dense. */
  private static final int DEGREE = FIRST + 2 * Address.BYTES;

  private static final int BYTES = DEGREE + 2 * Byte.BYTES;

  public static final RecordFile FILE = RecordFile.of(StoreFile.VERTICES, BYTES);

  /** A vertex becomes dense with the edge that takes it past this many, and stays so. */
  public static final int MAX_SPARSE_DEGREE = 64;

  private VertexRecord() {}

  public static boolean isDense(PageReader pages, long vertex) {
    return ElementRecord.isDense(FILE.read(pages, vertex), FILE.offset(vertex));
  }

  public static long firstEdge(byte[] page, int at, Side side) {
    return Bytes.get40(page, at + FIRST + side.ordinal() * Address.BYTES);
  }

  public static void setFirstEdge(byte[] page, int at, Side side, long edge) {
    Bytes.put40(page, at + FIRST + side.ordinal() * Address.BYTES, edge);
  }

  public static long firstGroup(byte[] page, int at) {
    return firstEdge(page, at, Side.OUT);
  }

  public static void setFirstGroup(byte[] page, int at, long group) {
    setFirstEdge(page, at, Side.OUT, group);
  }

  public static int degree(byte[] page, int at, Side side) {
    return Bytes.get8(page, at + DEGREE + side.ordinal());
  }

  public static void setDegree(byte[] page, int at, Side side, int degree) {
    page[at + DEGREE + side.ordinal()] = (byte) degree;
  }
}
