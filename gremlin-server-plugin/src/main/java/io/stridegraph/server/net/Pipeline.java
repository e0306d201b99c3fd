package io.stridegraph.server.net;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelOption;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.ssl.SslContext;
import io.netty.util.concurrent.GlobalEventExecutor;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Sets up each new connection to speak HTTP, from where it may turn into a WebSocket. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close ends the connection.
public final class Pipeline {
  /** How often the owner should call {@link #sweep}. */
  public static final Duration SWEEP_PERIOD = Duration.ofMillis(500);

  private static final int MAX_LINE_BYTES = 16 << 10;
  private static final int MAX_HEADER_BYTES = 16 << 10;
  private static final int CHUNK_BYTES = 64 << 10;

  /** So many connections past the limit are told why they are refused. Any more are just closed. */
  private static final int MAX_BEING_REFUSED = 64;

  private static final int FLUSH_SECONDS = 2;

  private final Services services;
  private final @Nullable SslContext tls;
  private final Connections connections;
  private volatile boolean closed;

  public Pipeline(Services services, @Nullable SslContext tls) {
    this.services = services;
    this.tls = tls;
    this.connections = new Connections(services.settings(), services.dispatcher());
  }

  public void configure(SocketChannel channel) {
    int excess = connections.add(channel);
    if (excess > MAX_BEING_REFUSED || closed) {
      channel.close();
      return;
    }
    channel.config().setOption(ChannelOption.SO_KEEPALIVE, true);
    channel.closeFuture().addListener(unused -> services.dispatcher().disconnected(channel));
    if (tls != null) {
      channel.pipeline().addLast(tls.newHandler(channel.alloc()));
    }
    channel
        .pipeline()
        .addLast(
            new HttpServerCodec(MAX_LINE_BYTES, MAX_HEADER_BYTES, CHUNK_BYTES),
            new HttpBodies(services.settings()),
            new HttpConnection(services, excess > 0));
  }

  public int openConnections() {
    return connections.all().size();
  }

  /** Closes the connections that have been stalled or idle for too long. */
  public void sweep() {
    connections.sweep();
  }

  /** Closes all connections, after a moment for the answers that are on their way. */
  public void close() {
    closed = true;
    ChannelGroup all = new DefaultChannelGroup(GlobalEventExecutor.INSTANCE);
    all.addAll(connections.all());
    all.writeAndFlush(Unpooled.EMPTY_BUFFER).awaitUninterruptibly(FLUSH_SECONDS, TimeUnit.SECONDS);
    all.close().awaitUninterruptibly(FLUSH_SECONDS, TimeUnit.SECONDS);
  }
}
