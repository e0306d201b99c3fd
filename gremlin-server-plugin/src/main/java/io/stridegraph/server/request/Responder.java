package io.stridegraph.server.request;

import io.netty.buffer.ByteBuf;
import io.stridegraph.server.query.Refusal;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;
import org.jspecify.annotations.Nullable;

/** The way back to the client of one request. Any thread may call it, one at a time. */
public interface Responder {
  /** Identifies the connection, to which running requests and sessions are tied. */
  Object connection();

  /** Whether results can go in several messages. */
  boolean takesBatches();

  /** Whether the request came in a form that may change the database. */
  boolean allowsWrites();

  /** Whether the client has yet to read what was sent. */
  boolean isBackedUp();

  /** Reads the elements in the message, so it must be called inside their transaction. */
  ByteBuf encode(ResponseMessage message) throws SerializationException;

  /** Sends an encoded message and releases it. */
  void send(ByteBuf message);

  /** Like {@link #send}, for the message that ends the answer. */
  default void sendLast(ByteBuf message) {
    send(message);
  }

  void refuse(Refusal refusal);

  /** The request as it arrived. Null unless the server may have to forward it. */
  default @Nullable Original original() {
    return null;
  }

  /** Whether another server took the request from its client. It is never forwarded again. */
  default boolean isForwarded() {
    return false;
  }

  /** Ends a forwarded request that is for another server to run. */
  default void decline() {
    throw new IllegalStateException("Only a forwarded request can be declined.");
  }

  /** Comes before the end of the answer to a request that has run in a session. */
  default void noteSession(SessionState state) {}
}
