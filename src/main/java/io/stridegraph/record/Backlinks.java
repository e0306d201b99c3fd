package io.stridegraph.record;

import io.stridegraph.page.Bytes;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;

/**
 * The previous edge in each of an edge's two chains, at the edge's address in a file of its own.
 * Only removal reads them. Every new edge changes two of them at random, and in a narrow file those
 * changes fall on a fifth as many pages.
 */
public final class Backlinks {
  public static final RecordFile FILE = RecordFile.of(StoreFile.EDGE_BACKLINKS, 2 * Address.BYTES);

  private Backlinks() {}

  public static long previous(PageReader pages, long edge, Side side) {
    return Bytes.get40(FILE.read(pages, edge), offset(edge, side));
  }

  public static void setPrevious(PageWriter pages, long edge, Side side, long previous) {
    Bytes.put40(FILE.write(pages, edge), offset(edge, side), previous);
  }

  private static int offset(long edge, Side side) {
    return FILE.offset(edge) + side.ordinal() * Address.BYTES;
  }
}
