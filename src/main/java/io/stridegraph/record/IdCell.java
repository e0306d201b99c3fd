package io.stridegraph.record;

import io.stridegraph.page.Bytes;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;
import io.stridegraph.value.Values;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The supplied id of an element. It is a {@link Cell}, whose first byte may also name a form that
 * spares the usual ids a dynamic record. An edge's cell is narrow, so such a form runs on in a tail
 * at the edge's address in another file.
 */
public final class IdCell {
  private static final int UUID_BYTES = 2 * Long.BYTES;
  private static final int UUID_CHARS = 36;

  public static final RecordFile EDGE_TAILS =
      RecordFile.of(StoreFile.EDGE_IDS, UUID_BYTES - (EdgeRecord.ID_BYTES - 1));

  // First bytes. One of up to UUID_BYTES is the length of a value, also if that needs the tail.
  private static final int UUID_BITS = 0xFE;
  private static final int UUID_TEXT = 0xFD;
  private static final int NUMBER_AND_POINTER = 0xFC;

  private static final int NUMBER = ElementRecord.ID + 1;
  private static final int POINTER = NUMBER + Integer.BYTES;

  private IdCell() {}

  /** The id that was supplied for an element, or null. */
  public static @Nullable Object read(PageReader pages, ElementKind kind, long address) {
    return read(pages, kind, address, kind.peek(pages, address));
  }

  /** The same, for a caller that has the element's page. */
  public static @Nullable Object read(
      PageReader pages, ElementKind kind, long address, byte[] page) {
    int at = kind.offset(address);
    int form = form(page, at);
    if (form == 0) {
      return null;
    } else if (form == NUMBER_AND_POINTER) {
      return Integer.toUnsignedLong(Bytes.getInt(page, at + NUMBER));
    } else if (!isCompact(kind, form)) {
      return Values.read(Cell.read(pages, page, at + ElementRecord.ID, ByteChain.DYNAMIC));
    }
    byte[] bytes = new byte[UUID_BYTES];
    int inline = inlineBytes(kind);
    System.arraycopy(page, at + ElementRecord.ID + 1, bytes, 0, inline);
    if (inline < UUID_BYTES) {
      System.arraycopy(
          EDGE_TAILS.read(pages, address),
          EDGE_TAILS.offset(address),
          bytes,
          inline,
          UUID_BYTES - inline);
    }
    if (form <= UUID_BYTES) {
      return Values.decode(bytes, 0);
    }
    ByteBuffer bits = ByteBuffer.wrap(bytes);
    UUID uuid = new UUID(bits.getLong(), bits.getLong());
    return form == UUID_TEXT ? uuid.toString() : uuid;
  }

  /** Gives an id to an element that has none. */
  public static void write(PageWriter pages, ElementKind kind, long address, Object id) {
    UUID uuid = uuidOf(id);
    byte[] bytes =
        uuid == null
            ? Values.encode(id)
            : ByteBuffer.allocate(UUID_BYTES)
                .putLong(uuid.getMostSignificantBits())
                .putLong(uuid.getLeastSignificantBits())
                .array();
    int inline = inlineBytes(kind);
    if (uuid == null && (bytes.length <= inline || bytes.length > UUID_BYTES)) {
      Cell.suppliedId(kind, address).write(pages, bytes);
      return;
    }
    byte[] page = kind.write(pages, address);
    int at = kind.offset(address) + ElementRecord.ID;
    page[at] = (byte) (uuid == null ? bytes.length : id instanceof UUID ? UUID_BITS : UUID_TEXT);
    System.arraycopy(bytes, 0, page, at + 1, inline);
    if (inline < UUID_BYTES) {
      System.arraycopy(
          Arrays.copyOf(bytes, UUID_BYTES),
          inline,
          EDGE_TAILS.write(pages, address),
          EDGE_TAILS.offset(address),
          UUID_BYTES - inline);
    }
  }

  /**
   * Like {@link #write}, but a long of 32 bits leaves the rest of the cell to the id index, for a
   * pointer. That is no part of this element, and leads to any other of its kind.
   */
  public static void writeWithRoom(PageWriter pages, ElementKind kind, long address, Object id) {
    if (id instanceof Long number && number >>> Integer.SIZE == 0) {
      byte[] page = kind.write(pages, address);
      page[kind.offset(address) + ElementRecord.ID] = (byte) NUMBER_AND_POINTER;
      Bytes.putInt(page, kind.offset(address) + NUMBER, number.intValue());
    } else {
      write(pages, kind, address, id);
    }
  }

  public static boolean hasRoom(PageReader pages, ElementKind kind, long address) {
    return form(kind.peek(pages, address), kind.offset(address)) == NUMBER_AND_POINTER;
  }

  /** The address that a cell with room holds, or NONE. */
  public static long pointer(PageReader pages, ElementKind kind, long address) {
    byte[] page = kind.peek(pages, address);
    int at = kind.offset(address);
    return form(page, at) == NUMBER_AND_POINTER ? Bytes.get40(page, at + POINTER) : Address.NONE;
  }

  public static void setPointer(PageWriter pages, ElementKind kind, long address, long target) {
    Bytes.put40(kind.write(pages, address), kind.offset(address) + POINTER, target);
  }

  /** Whether a record's id is in one of the forms here, and so no plain {@link Cell}. */
  public static boolean isCompact(ElementKind kind, byte[] page, int at) {
    return isCompact(kind, form(page, at));
  }

  private static boolean isCompact(ElementKind kind, int form) {
    return (form >= NUMBER_AND_POINTER && form <= UUID_BITS)
        || (form > inlineBytes(kind) && form <= UUID_BYTES);
  }

  private static int form(byte[] page, int at) {
    return Bytes.get8(page, at + ElementRecord.ID);
  }

  private static int inlineBytes(ElementKind kind) {
    return kind == ElementKind.VERTEX ? UUID_BYTES : EdgeRecord.ID_BYTES - 1;
  }

  /** The UUID that an id is, or that prints as it. */
  private static @Nullable UUID uuidOf(Object id) {
    if (id instanceof String text && text.length() == UUID_CHARS && text.charAt(8) == '-') {
      try {
        UUID uuid = UUID.fromString(text);
        return uuid.toString().equals(text) ? uuid : null;
      } catch (IllegalArgumentException justText) {
        return null;
      }
    }
    return id instanceof UUID uuid ? uuid : null;
  }
}
