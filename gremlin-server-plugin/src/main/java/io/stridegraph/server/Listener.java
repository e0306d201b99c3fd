package io.stridegraph.server;

import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.socket.SocketChannel;
import io.stridegraph.error.StrideException;
import io.stridegraph.server.net.Pipeline;
import io.stridegraph.server.query.ErrorText;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.tinkerpop.gremlin.server.Channelizer;
import org.apache.tinkerpop.gremlin.server.GremlinServer;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.server.util.ServerGremlinExecutor;
import org.jspecify.annotations.Nullable;

/**
 * TinkerPop's Gremlin Server with Stride's pipeline as its channelizer.
 *
 * <p>The stock channelizers have four ways to run a request, each with its own handling of Groovy,
 * timeouts and commits. The guards would have to hold in all four, so Stride's has one.
 */
final class Listener extends GremlinServer {
  private static final int WRITE_BUFFER_BYTES = 256 << 10;

  private Listener(Settings settings, ExecutorService workers) {
    super(settings, workers);
  }

  /** The constructor registers JVM-wide metrics, and fails if another does so at the same time. */
  private static synchronized Listener create(Settings settings, ExecutorService workers) {
    return new Listener(settings, workers);
  }

  /** Gremlin Server drops the reason why it cannot bind, so the address is tried first. */
  static void tryAddress(InetSocketAddress address) {
    try (ServerSocket trial = new ServerSocket()) {
      trial.bind(address);
    } catch (IOException e) {
      throw cannotListen(address, e);
    }
  }

  static Listener start(InetSocketAddress address, Pipeline pipeline, ExecutorService workers) {
    tryAddress(address);
    Listener listener = create(new WithPipeline(address, pipeline), workers);
    try {
      listener.start().join();
      return listener;
    } catch (Exception e) {
      listener.close();
      throw cannotListen(address, e);
    }
  }

  InetSocketAddress address() {
    Channel socket = socket();
    if (socket == null) {
      throw new IllegalStateException("The server has not started.");
    }
    return (InetSocketAddress) socket.localAddress();
  }

  /**
   * Gremlin Server calls this from a shutdown hook, which would cut off requests that are draining.
   */
  @Override
  public synchronized CompletableFuture<Void> stop() {
    return CompletableFuture.completedFuture(null);
  }

  /** Frees the port at once. The threads end in the background. */
  @SuppressWarnings("FutureReturnValueIgnored")
  void close() {
    Channel socket = socket();
    if (socket != null) {
      socket.close().awaitUninterruptibly();
      // The port is released only when its selector next wakes.
      socket.eventLoop().schedule(() -> {}, 1, TimeUnit.MILLISECONDS).awaitUninterruptibly();
    }
    super.stop();
  }

  private @Nullable Channel socket() {
    try {
      return (Channel) FieldUtils.readField(this, "serverSocketChannel", true);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("This version of Gremlin Server hides its socket.", e);
    }
  }

  private static StrideException cannotListen(InetSocketAddress address, Exception cause) {
    return new StrideException(
        "Cannot listen on %s port %d: %s. Stop what uses it, or choose another port with --port, or another address with the setting server.host."
            .formatted(address.getHostString(), address.getPort(), ErrorText.of(cause)),
        cause);
  }

  /** Gremlin Server makes the channelizer from its name, and gives it nothing but these. */
  private static final class WithPipeline extends Settings {
    private final Pipeline pipeline;

    WithPipeline(InetSocketAddress address, Pipeline pipeline) {
      this.pipeline = pipeline;
      host = address.getAddress().getHostAddress();
      port = address.getPort();
      channelizer = PipelineChannelizer.class.getName();
      threadPoolWorker = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
      writeBufferHighWaterMark = WRITE_BUFFER_BYTES;
      writeBufferLowWaterMark = WRITE_BUFFER_BYTES / 2;
      scriptEngines.clear();
    }
  }

  /** Public only so that Gremlin Server can make one. */
  public static final class PipelineChannelizer extends ChannelInitializer<SocketChannel>
      implements Channelizer {
    @SuppressWarnings("NullAway.Init")
    private Pipeline pipeline;

    @Override
    public void init(ServerGremlinExecutor server) {
      pipeline = ((WithPipeline) server.getSettings()).pipeline;
    }

    @Override
    protected void initChannel(SocketChannel channel) {
      pipeline.configure(channel);
    }
  }
}
