package io.stridegraph.server.request;

import io.netty.buffer.ByteBuf;
import io.stridegraph.server.query.Refusal;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;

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

  void refuse(Refusal refusal);
}
