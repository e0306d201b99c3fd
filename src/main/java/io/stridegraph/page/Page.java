package io.stridegraph.page;

/** Layout that all pages share: a checksum, then the body, which belongs to the page's store. */
public final class Page {
  public static final int SIZE = 4096;

  static final int CHECKSUM = 0;

  /** Offset of the first byte that a store may use. Four spare bytes keep the body aligned. */
  public static final int BODY = CHECKSUM + Long.BYTES;

  public static final int BODY_SIZE = SIZE - BODY;

  /** The first page that a store may use. Page 0 identifies the file. */
  public static final int FIRST = 1;

  private Page() {}
}
