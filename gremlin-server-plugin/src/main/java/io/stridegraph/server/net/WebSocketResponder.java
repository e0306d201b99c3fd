package io.stridegraph.server.net;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.stridegraph.server.query.Refusal;
import io.stridegraph.server.request.Original;
import io.stridegraph.server.request.Responder;
import io.stridegraph.server.wire.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;
import org.jspecify.annotations.Nullable;

/** Answers in the format and the kind of frame in which the request came. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close ends the connection.
record WebSocketResponder(
    Channel connection,
    Format format,
    boolean binary,
    @Nullable UUID requestId,
    @Nullable Original original)
    implements Responder {
  @Override
  public boolean takesBatches() {
    return true;
  }

  @Override
  public boolean allowsWrites() {
    return true;
  }

  @Override
  public boolean isBackedUp() {
    return !connection.isWritable() && connection.isActive();
  }

  @Override
  public ByteBuf encode(ResponseMessage message) throws SerializationException {
    return format.encode(message, connection.alloc());
  }

  @Override
  public void send(ByteBuf message) {
    connection.writeAndFlush(
        binary ? new BinaryWebSocketFrame(message) : new TextWebSocketFrame(message),
        connection.voidPromise());
  }

  @Override
  public void refuse(Refusal refusal) {

    ResponseMessage.Builder message =
        ResponseMessage.build(requestId)
            .code(refusal.status())
            .statusMessage(refusal.getMessage())
            .statusAttribute(
                Tokens.STATUS_ATTRIBUTE_EXCEPTIONS,
                new ArrayList<>(List.of(refusal.exceptionName())));
    if (refusal.status() == ResponseStatusCode.SERVER_ERROR_FAIL_STEP) {
      message.statusAttribute(Tokens.STATUS_ATTRIBUTE_FAIL_STEP_MESSAGE, refusal.getMessage());
    }
    try {
      send(encode(message.create()));
    } catch (SerializationException e) {
      connection.pipeline().fireExceptionCaught(e);
    }
  }
}
