package io.stridegraph.server.net;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.util.ReferenceCountUtil;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a connection's HTTP requests one at a time, since answers must keep their order. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close ends the connection.
final class HttpConnection extends ChannelInboundHandlerAdapter {
  private static final Logger LOG = LoggerFactory.getLogger(HttpConnection.class);
  private static final int MAX_PIPELINED = 8;

  /** How long a client has to send a whole request. */
  private static final int IDLE_SECONDS = 120;

  private final Services services;
  private final boolean surplus;

  /** The first is being answered. */
  private final Deque<FullHttpRequest> requests = new ArrayDeque<>();

  private @Nullable Future<?> idleTimer;

  /** A {@code surplus} connection is past the limit, and gets only a refusal. */
  HttpConnection(Services services, boolean surplus) {
    this.services = services;
    this.surplus = surplus;
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    next(context);
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    stopIdleTimer();
    requests.forEach(FullHttpRequest::release);
    requests.clear();
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (!(message instanceof FullHttpRequest request) || requests.size() == MAX_PIPELINED) {
      ReferenceCountUtil.release(message);
      context.close();
      return;
    }
    requests.add(request);
    if (requests.size() == 1) {
      stopIdleTimer();
      next(context);
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    // Only the type: the message of a failed TLS handshake holds the bytes that were sent.
    LOG.debug("Closing {} after {}", context.channel(), cause.getClass());
    context.close();
  }

  private void next(ChannelHandlerContext context) {
    FullHttpRequest request = requests.peek();
    if (request == null) {
      idleTimer =
          context.executor().schedule(() -> context.close(), IDLE_SECONDS, TimeUnit.SECONDS);
      return;
    }
    HttpResponder responder =
        new HttpResponder(context.channel(), request, services.origins(), () -> answered(context));
    new HttpExchange(services, context, request, responder).start(surplus);
  }

  private void answered(ChannelHandlerContext context) {
    if (!context.isRemoved() && context.channel().isActive()) {
      requests.remove().release();
      next(context);
    }
  }

  private void stopIdleTimer() {
    if (idleTimer != null) {
      idleTimer.cancel(false);
    }
  }
}
