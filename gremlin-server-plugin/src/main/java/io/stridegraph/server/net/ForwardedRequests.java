package io.stridegraph.server.net;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.stridegraph.server.auth.User;
import io.stridegraph.server.query.Refusal;
import io.stridegraph.server.request.Dispatcher;
import io.stridegraph.server.request.Forwarder;
import io.stridegraph.server.request.Original;
import io.stridegraph.server.request.Responder;
import io.stridegraph.server.request.SessionState;
import io.stridegraph.server.wire.Format;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;
import org.jspecify.annotations.Nullable;

/**
 * Runs the requests that other servers took from their clients, as if those had connected here. The
 * other server vouches for the user. Safe for many threads.
 */
public final class ForwardedRequests {

  /** The way back to the server that forwarded one request. Any thread may call it. */
  public interface Origin {
    /** Stands for the client's connection. */
    Object connection();

    boolean isBackedUp();

    void sendPart(byte[] message);

    /** Called once, and last. */
    void finish(Forwarder.Outcome outcome);
  }

  private final Services services;
  private final Dispatcher dispatcher;

  public ForwardedRequests(Services services) {
    this.services = services;
    dispatcher = services.dispatcher();
  }

  /** Sees to it that the origin is told an outcome. Never blocks. */
  public void submit(Original original, User user, Origin origin) {
    RequestMessage message;
    Format answerFormat;
    try {
      answerFormat = services.formats().named(original.answerFormat());
      ByteBuf bytes = Unpooled.wrappedBuffer(original.bytes());
      message =
          original.requestFormat().equals(Original.PLAIN_JSON)
              ? services.plainRequests().fromJson(bytes)
              : services.formats().named(original.requestFormat()).decode(bytes);
    } catch (Refusal refusal) {
      origin.finish(new Forwarder.Refused(refusal, null));
      return;
    }
    if (dispatcher.isDraining() && message.getArgs().get(Tokens.ARGS_SESSION) == null) {
      origin.finish(Forwarder.Unanswered.DECLINED);
    } else {
      dispatcher.submit(
          message, user, new Reply(origin, answerFormat, original.overHttp(), message));
    }
  }

  public void endSession(User user, String id, boolean clientAsked, Origin origin) {
    dispatcher.endSession(
        user,
        id,
        origin.connection(),
        clientAsked,
        () -> origin.finish(Forwarder.Unanswered.DECLINED));
  }

  public void disconnected(Object connection) {
    dispatcher.disconnected(connection);
  }

  private static final class Reply implements Responder {
    private final Origin origin;
    private final Format format;
    private final boolean overHttp;
    private final boolean wrapsInTraversers;
    private volatile @Nullable SessionState session;

    Reply(Origin origin, Format format, boolean overHttp, RequestMessage request) {
      this.origin = origin;
      this.format = format;
      this.overHttp = overHttp;
      wrapsInTraversers = overHttp && HttpResponder.expectsTraversers(request);
    }

    @Override
    public Object connection() {
      return origin.connection();
    }

    @Override
    public boolean takesBatches() {
      return !overHttp;
    }

    @Override
    public boolean allowsWrites() {
      return true;
    }

    @Override
    public boolean isBackedUp() {
      return origin.isBackedUp();
    }

    @Override
    public boolean isForwarded() {
      return true;
    }

    @Override
    public void noteSession(SessionState state) {
      session = state;
    }

    @Override
    public ByteBuf encode(ResponseMessage message) throws SerializationException {
      return format.encode(
          wrapsInTraversers ? HttpResponder.inTraversers(message) : message,
          ByteBufAllocator.DEFAULT);
    }

    @Override
    public void send(ByteBuf message) {
      origin.sendPart(take(message));
    }

    @Override
    public void sendLast(ByteBuf message) {
      origin.finish(new Forwarder.Answered(take(message), session));
    }

    @Override
    public void refuse(Refusal refusal) {
      origin.finish(new Forwarder.Refused(refusal, session));
    }

    @Override
    public void decline() {
      origin.finish(Forwarder.Unanswered.DECLINED);
    }

    private static byte[] take(ByteBuf message) {
      try {
        return ByteBufUtil.getBytes(message);
      } finally {
        message.release();
      }
    }
  }
}
