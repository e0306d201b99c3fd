package io.stridegraph.server.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.buffer.UnpooledHeapByteBuf;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.server.query.ClassGuard;
import io.stridegraph.server.query.Refusal;
import java.io.IOException;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.io.Buffer;
import org.apache.tinkerpop.gremlin.structure.io.binary.DataType;
import org.apache.tinkerpop.gremlin.structure.io.binary.GraphBinaryReader;
import org.apache.tinkerpop.gremlin.structure.io.binary.TypeSerializerRegistry;
import org.apache.tinkerpop.gremlin.structure.io.binary.types.ClassSerializer;

/**
 * TinkerPop's reader for one request, less its trust in the sender: it would load any class that is
 * named, recurse to any depth, and allocate whatever a length field says.
 */
final class GuardedBinaryReader extends GraphBinaryReader implements AutoCloseable {
  private static final TypeSerializerRegistry TYPES =
      TypeSerializerRegistry.build().add(Class.class, new KnownClasses()).create();

  /** The types in which a 32-bit number is a value. In all others it is a length. */
  private static final Set<DataType> WITH_PLAIN_INTS =
      EnumSet.of(
          DataType.INT,
          DataType.FLOAT,
          DataType.BIGDECIMAL,
          DataType.DURATION,
          DataType.INSTANT,
          DataType.LOCALDATE,
          DataType.LOCALDATETIME,
          DataType.OFFSETDATETIME,
          DataType.OFFSETTIME,
          DataType.PERIOD,
          DataType.YEAR,
          DataType.YEARMONTH,
          DataType.ZONEDATETIME,
          DataType.ZONEOFFSET,
          DataType.LAMBDA);

  /** A request's bytecode and its innermost values are levels too, but are not nesting. */
  private static final int ENVELOPE_LEVELS = 3;

  private final ServerSettings settings;
  private final Input input;
  private int depth;
  private boolean intsAreLengths = true;

  GuardedBinaryReader(ByteBuf request, ServerSettings settings) {
    super(TYPES);
    this.settings = settings;
    this.input = new Input(request.readableBytes());
    input.writeBytes(request, request.readerIndex(), request.readableBytes());
  }

  ByteBuf input() {
    return input;
  }

  @Override
  @SuppressWarnings("TypeParameterUnusedInFormals") // TinkerPop's signature.
  public <T> T read(Buffer buffer) throws IOException {
    if (++depth > settings.number(ServerSetting.MAX_NESTING) + ENVELOPE_LEVELS) {
      throw Refusal.tooDeep(settings);
    }
    boolean outer = intsAreLengths;
    intsAreLengths =
        !WITH_PLAIN_INTS.contains(DataType.get(input.getUnsignedByte(input.readerIndex())));
    T value = super.read(buffer);
    intsAreLengths = outer;
    depth--;
    return value;
  }

  @Override
  public <T> T readValue(Buffer buffer, Class<T> type, boolean nullable) throws IOException {
    boolean outer = intsAreLengths;
    intsAreLengths |= type == String.class || type == BigInteger.class;
    T value = super.readValue(buffer, type, nullable);
    intsAreLengths = outer;
    return value;
  }

  @Override
  public void close() {
    input.release();
  }

  /**
   * Each thing that a length counts takes a byte at least, so all lengths sum to less than the
   * size.
   */
  private final class Input extends UnpooledHeapByteBuf {
    private int unclaimedBytes;

    Input(int size) {
      super(UnpooledByteBufAllocator.DEFAULT, size, size);
      unclaimedBytes = size;
    }

    @Override
    public int readInt() {
      int value = super.readInt();
      if (intsAreLengths) {
        if (value < 0 || value > unclaimedBytes) {
          throw new IllegalArgumentException(
              "a length of " + value + " does not fit the request's size");
        }
        unclaimedBytes -= value;
      }
      return value;
    }
  }

  private static final class KnownClasses extends ClassSerializer {
    @Override
    protected Class<?> readValue(Buffer buffer, GraphBinaryReader reader) throws IOException {
      return ClassGuard.resolve(reader.readValue(buffer, String.class, false));
    }
  }
}
