package io.stridegraph.record;

import io.stridegraph.page.PageReader;
import io.stridegraph.value.ByteReader;
import io.stridegraph.value.ByteWriter;
import io.stridegraph.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Walks a stored list of properties, and decodes only what is asked for. Each entry is:
 *
 * <pre>
 * varint   key token, above three flags
 * varint   serial, if HAS_SERIAL
 * varint   length of the payload
 * payload  the value; or if EXTENDED the value, the supplied id and the meta-properties;
 *          or if DYNAMIC a hash of those bytes and the address of the chain that holds them
 * </pre>
 */
public final class PropertyCursor {
  static final int HAS_SERIAL = 1;
  static final int EXTENDED = 2;
  static final int DYNAMIC = 4;
  static final int FLAG_BITS = 3;

  private final PageReader pages;
  private final byte[] bytes;
  private final ByteReader in;
  private int entryStart;
  private int header;
  private long serial;
  private int payloadStart;

  private PropertyCursor(PageReader pages, ByteReader in) {
    this.pages = pages;
    this.in = in;
    bytes = in.array();
  }

  public static PropertyCursor of(PageReader pages, Cell cell) {
    return new PropertyCursor(pages, cell.read(pages));
  }

  /** Walks a list that was copied out of its cell. */
  public static PropertyCursor of(PageReader pages, ByteReader list) {
    return new PropertyCursor(pages, list);
  }

  /** Walks the properties of an element whose page the caller has. */
  public static PropertyCursor of(PageReader pages, byte[] page, int at) {
    return new PropertyCursor(
        pages, Cell.read(pages, page, at + ElementRecord.PROPERTIES, ByteChain.PROPERTIES));
  }

  public static PropertyCursor of(PageReader pages, ElementKind kind, long address) {
    return of(pages, kind.read(pages, address), kind.offset(address));
  }

  /** How many bytes of the list are yet to come. */
  public int remainingBytes() {
    return in.remaining();
  }

  public boolean next() {
    if (!in.hasRemaining()) {
      return false;
    }
    entryStart = in.position();
    header = in.readVarInt();
    serial = (header & HAS_SERIAL) == 0 ? PropertyValue.NO_SERIAL : in.readVarLong();
    int length = in.readVarInt();
    payloadStart = in.position();
    in.skip(length);
    return true;
  }

  /** Moves to the next property with the given key token. */
  public boolean next(int key) {
    while (next()) {
      if (key() == key) {
        return true;
      }
    }
    return false;
  }

  public int key() {
    return header >>> FLAG_BITS;
  }

  public long serial() {
    return serial;
  }

  public @Nullable Object value() {
    ByteReader payload = payload();
    if ((header & EXTENDED) != 0) {
      payload.readVarInt();
    }
    return Values.read(payload);
  }

  /** The whole property, given a way to name tokens. */
  public PropertyValue property(IntFunction<String> names) {
    String key = names.apply(key());
    ByteReader payload = payload();
    if ((header & EXTENDED) == 0) {
      return new PropertyValue(
          key, payload.readBytes(payload.remaining()), serial, null, List.of());
    }
    byte[] encoded = payload.readBytes(payload.readVarInt());
    byte[] id = payload.readBytes(payload.readVarInt());
    List<PropertyValue> meta = new ArrayList<>();
    while (payload.hasRemaining()) {
      String metaKey = names.apply(payload.readVarInt());
      meta.add(PropertyValue.plain(metaKey, payload.readBytes(payload.readVarInt())));
    }
    return new PropertyValue(key, encoded, serial, id.length == 0 ? null : id, meta);
  }

  /** The start of the dynamic chain that holds this property, or NONE. */
  public long dynamicChain() {
    if ((header & DYNAMIC) == 0) {
      return Address.NONE;
    }
    return new ByteReader(bytes, payloadStart + Long.BYTES, in.position()).readVarLong();
  }

  private ByteReader payload() {
    return (header & DYNAMIC) == 0
        ? new ByteReader(bytes, payloadStart, in.position())
        : ByteChain.DYNAMIC.read(pages, dynamicChain());
  }

  /** Mixes what this entry says, but not where its dynamic chain lies, into a hash. */
  long mixInto(long hash) {
    long mixed = PropertyLists.mix(PropertyLists.mix(hash, header), serial);
    int end = (header & DYNAMIC) == 0 ? in.position() : payloadStart + Long.BYTES;
    return PropertyLists.hash(mixed, bytes, payloadStart, end);
  }

  void copyTo(ByteWriter out) {
    out.writeBytes(bytes, entryStart, in.position() - entryStart);
  }
}
