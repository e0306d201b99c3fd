package io.stridegraph.server.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.stridegraph.server.config.ServerSettings;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.time.OffsetDateTime;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.structure.io.Buffer;
import org.apache.tinkerpop.gremlin.structure.io.binary.GraphBinaryWriter;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;
import org.apache.tinkerpop.gremlin.util.ser.binary.RequestMessageSerializer;
import org.apache.tinkerpop.gremlin.util.ser.binary.ResponseMessageSerializer;
import org.jspecify.annotations.Nullable;

/** GraphBinary 1. */
final class GraphBinaryFormat implements Format {
  private static final int ID_OFFSET = 1;

  private final RequestMessageSerializer requests = new RequestMessageSerializer();
  private final ResponseMessageSerializer responses = new ResponseMessageSerializer();
  private final GraphBinaryWriter writer;
  private final ServerSettings settings;
  private final boolean resultsAsText;

  /** A stock console's {@code :remote} asks for results as text. */
  GraphBinaryFormat(ServerSettings settings, boolean resultsAsText, boolean plainDates) {
    this.writer = new ValueWriter(plainDates);
    this.settings = settings;
    this.resultsAsText = resultsAsText;
  }

  @Override
  public RequestMessage decode(ByteBuf bytes) {
    try (GuardedBinaryReader reader = new GuardedBinaryReader(bytes, settings)) {
      return requests.readValue(reader.input(), reader);
    } catch (SerializationException | RuntimeException | StackOverflowError e) {
      throw Formats.malformed("GraphBinary", e);
    }
  }

  @Override
  public Optional<UUID> requestId(ByteBuf bytes) {
    int id = bytes.readerIndex() + ID_OFFSET;
    return bytes.writerIndex() < id + 2 * Long.BYTES
        ? Optional.empty()
        : Optional.of(new UUID(bytes.getLong(id), bytes.getLong(id + Long.BYTES)));
  }

  @Override
  public ByteBuf encode(ResponseMessage response, ByteBufAllocator allocator)
      throws SerializationException {
    ByteBuf bytes = allocator.buffer();
    try {
      responses.writeValue(resultsAsText ? asText(response) : response, bytes, writer);
      return bytes.retain();
    } finally {
      bytes.release();
    }
  }

  private static ResponseMessage asText(ResponseMessage response) {
    return response.getResult().getData() instanceof List<?> results
        ? ResponseMessage.build(response.getRequestId())
            .code(response.getStatus().getCode())
            .result(results.stream().map(String::valueOf).toList())
            .create()
        : response;
  }

  /** Writes the values for which GraphBinary, or the client, has no type. */
  private static final class ValueWriter extends GraphBinaryWriter {
    private final boolean plainDates;

    ValueWriter(boolean plainDates) {
      this.plainDates = plainDates;
    }

    @Override
    public <T> void write(@Nullable T value, Buffer buffer) throws IOException {
      if (plainDates && value instanceof OffsetDateTime time) {
        super.write(Date.from(time.toInstant()), buffer);
      } else if (value instanceof byte[] bytes) {
        super.write(ByteBuffer.wrap(bytes), buffer);
      } else if (value != null && value.getClass().isArray()) {
        super.write(
            IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList(),
            buffer);
      } else {
        super.write(value, buffer);
      }
    }
  }
}
