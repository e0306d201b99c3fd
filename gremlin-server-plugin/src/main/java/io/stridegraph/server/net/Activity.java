package io.stridegraph.server.net;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelProgressiveFuture;
import io.netty.channel.ChannelProgressiveFutureListener;
import io.netty.channel.ChannelProgressivePromise;
import io.netty.channel.ChannelPromise;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * When a connection's client last took anything from the server. It sits next to the socket. The
 * event loop writes it, and any thread reads it.
 */
final class Activity extends ChannelOutboundHandlerAdapter {
  private final AtomicInteger unsentMessages = new AtomicInteger();
  private volatile long lastNanos = System.nanoTime();
  private volatile boolean queried;

  static void noteQuery(Channel connection) {
    Activity activity = connection.pipeline().get(Activity.class);
    if (activity != null) { // A closed connection has no handlers.
      activity.queried = true;
      if (!activity.hasUnsent()) {
        activity.lastNanos = System.nanoTime();
      }
    }
  }

  boolean hasQueried() {
    return queried;
  }

  boolean hasUnsent() {
    return unsentMessages.get() > 0;
  }

  Duration quietFor() {
    return Duration.ofNanos(System.nanoTime() - lastNanos);
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The listener passes the outcome on.
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    if (!hasUnsent()) {
      lastNanos = System.nanoTime();
    }
    unsentMessages.incrementAndGet();
    ChannelProgressivePromise watched = context.newProgressivePromise();
    watched.addListener(
        new ChannelProgressiveFutureListener() {
          @Override
          public void operationProgressed(ChannelProgressiveFuture write, long sent, long total) {
            lastNanos = System.nanoTime();
          }

          @Override
          public void operationComplete(ChannelProgressiveFuture write) {
            lastNanos = System.nanoTime();
            unsentMessages.decrementAndGet();
            if (write.isSuccess()) {
              promise.trySuccess();
            } else {
              promise.tryFailure(write.cause());
            }
          }
        });
    context.write(message, watched);
  }
}
