package io.stridegraph.record;

import io.stridegraph.page.Bytes;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;
import io.stridegraph.value.ByteReader;
import java.util.Arrays;

/**
 * A field of a record that holds bytes: a length and the bytes themselves if they fit, or else a
 * mark and the start of a chain.
 */
public record Cell(StoreFile file, int page, int offset, int width, ByteChain overflow) {
  private static final int CHAINED = 0xFF;

  /** The graph's variables, which are a list of properties in the metadata record. */
  public static final Cell VARIABLES =
      new Cell(
          StoreFile.METADATA,
          Page.FIRST,
          Counter.END,
          ElementRecord.PROPERTIES_BYTES,
          ByteChain.PROPERTIES);

  /** The names and definitions of the indexes, in the metadata record. */
  public static final Cell INDEX_DEFINITIONS =
      new Cell(
          StoreFile.METADATA,
          Page.FIRST,
          VARIABLES.offset + VARIABLES.width,
          Byte.BYTES + Address.BYTES,
          ByteChain.DYNAMIC);

  public static Cell properties(ElementKind kind, long address) {
    return new Cell(
        kind.records().file(),
        kind.page(address),
        kind.offset(address) + ElementRecord.PROPERTIES,
        ElementRecord.PROPERTIES_BYTES,
        ByteChain.PROPERTIES);
  }

  public static Cell suppliedId(ElementKind kind, long address) {
    return new Cell(
        kind.records().file(),
        kind.page(address),
        kind.offset(address) + ElementRecord.ID,
        kind == ElementKind.VERTEX ? VertexRecord.ID_BYTES : EdgeRecord.ID_BYTES,
        ByteChain.DYNAMIC);
  }

  public ByteReader read(PageReader pages) {
    return read(pages, pages.read(file, page), offset, overflow);
  }

  /** Reads the cell at an offset of a page that the caller already has. */
  static ByteReader read(PageReader pages, byte[] page, int offset, ByteChain overflow) {
    int length = Bytes.get8(page, offset);
    return length == CHAINED
        ? overflow.read(pages, Bytes.get40(page, offset + 1))
        : new ByteReader(page, offset + 1, offset + 1 + length);
  }

  /** Whether the cell's first byte is a length that fits, or the mark of a chain that it names. */
  public boolean isWellFormed(PageReader pages) {
    int length = Bytes.get8(pages.read(file, page), offset);
    return length == CHAINED ? chain(pages) != Address.NONE : length < width;
  }

  /** The start of the cell's chain, or NONE if its bytes are inline. */
  public long chain(PageReader pages) {
    return chain(pages.read(file, page), offset);
  }

  static long chain(byte[] page, int offset) {
    return Bytes.get8(page, offset) == CHAINED ? Bytes.get40(page, offset + 1) : Address.NONE;
  }

  public void write(PageWriter pages, byte[] content) {
    write(pages, content, 0, content.length);
  }

  public void write(PageWriter pages, byte[] source, int from, int length) {
    long oldChain = chain(pages);
    if (length < width) {
      overflow.free(pages, oldChain);
      byte[] bytes = cleared(pages);
      bytes[offset] = (byte) length;
      System.arraycopy(source, from, bytes, offset + 1, length);
      return;
    }
    byte[] content = Arrays.copyOfRange(source, from, from + length);
    if (oldChain == Address.NONE) {
      long chain = overflow.write(pages, Address.NONE, content);
      byte[] bytes = cleared(pages);
      bytes[offset] = (byte) CHAINED;
      Bytes.put40(bytes, offset + 1, chain);
    } else {
      overflow.write(pages, oldChain, content);
    }
  }

  /** Frees the cell's chain, before its record is cleared. */
  void release(PageWriter pages) {
    overflow.free(pages, chain(pages));
  }

  private byte[] cleared(PageWriter pages) {
    byte[] bytes = pages.write(file, page);
    Arrays.fill(bytes, offset, offset + width, (byte) 0);
    return bytes;
  }
}
