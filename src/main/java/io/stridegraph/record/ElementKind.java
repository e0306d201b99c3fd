package io.stridegraph.record;

import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;

/** Vertices or edges, and where the records of each lie. */
public enum ElementKind {
  VERTEX("vertex", Counter.LAST_VERTEX, Counter.VERTEX_ID_BASE, TokenKind.VERTEX_LABEL),
  EDGE("edge", Counter.LAST_EDGE, Counter.EDGE_ID_BASE, TokenKind.EDGE_LABEL);

  private final String noun;
  private final Counter lastAddress;
  private final Counter idBase;
  private final TokenKind labelKind;

  ElementKind(String noun, Counter lastAddress, Counter idBase, TokenKind labelKind) {
    this.noun = noun;
    this.lastAddress = lastAddress;
    this.idBase = idBase;
    this.labelKind = labelKind;
  }

  /** The word for messages. */
  public String noun() {
    return noun;
  }

  /** The highest address that was ever in use. */
  public Counter lastAddress() {
    return lastAddress;
  }

  public Counter idBase() {
    return idBase;
  }

  public Counter spareIds() {
    return this == VERTEX ? Counter.SPARE_VERTEX_IDS : Counter.SPARE_EDGE_IDS;
  }

  public Counter count() {
    return this == VERTEX ? Counter.VERTEX_COUNT : Counter.EDGE_COUNT;
  }

  public TokenKind labelKind() {
    return labelKind;
  }

  public RecordFile records() {
    return this == VERTEX ? VertexRecord.FILE : EdgeRecord.FILE;
  }

  // Each branch below names its file as a constant, which keeps division off the hot path.

  public int page(long address) {
    return this == VERTEX ? VertexRecord.FILE.page(address) : EdgeRecord.FILE.page(address);
  }

  public int offset(long address) {
    return this == VERTEX ? VertexRecord.FILE.offset(address) : EdgeRecord.FILE.offset(address);
  }

  public byte[] read(PageReader pages, long address) {
    return pages.read(records().file(), page(address));
  }

  public byte[] peek(PageReader pages, long address) {
    return pages.peek(records().file(), page(address));
  }

  public byte[] write(PageWriter pages, long address) {
    return pages.write(records().file(), page(address));
  }
}
