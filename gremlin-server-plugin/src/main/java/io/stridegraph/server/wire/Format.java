package io.stridegraph.server.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.util.Optional;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;

/** One way to put requests and responses into bytes. Thread-safe. */
public interface Format {
  /** Reads a request, or throws a {@code Refusal} that says why it cannot. */
  RequestMessage decode(ByteBuf bytes);

  /** Finds the id in a request that is damaged or cut short, so that its sender can be told. */
  Optional<UUID> requestId(ByteBuf bytes);

  ByteBuf encode(ResponseMessage response, ByteBufAllocator allocator)
      throws SerializationException;
}
