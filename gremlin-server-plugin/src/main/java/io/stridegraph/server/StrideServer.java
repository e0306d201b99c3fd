package io.stridegraph.server;

import io.netty.handler.ssl.SslContext;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.stridegraph.StrideGraph;
import io.stridegraph.error.StrideException;
import io.stridegraph.server.auth.Accounts;
import io.stridegraph.server.auth.UserFile;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.server.ledger.Ledger;
import io.stridegraph.server.ledger.LedgerFile;
import io.stridegraph.server.monitor.Metrics;
import io.stridegraph.server.monitor.RequestMonitor;
import io.stridegraph.server.net.ForwardedRequests;
import io.stridegraph.server.net.HttpReply;
import io.stridegraph.server.net.Logins;
import io.stridegraph.server.net.OriginPolicy;
import io.stridegraph.server.net.Pipeline;
import io.stridegraph.server.net.Services;
import io.stridegraph.server.net.Tls;
import io.stridegraph.server.request.Dispatcher;
import io.stridegraph.server.request.Forwarder;
import io.stridegraph.server.request.RequestHook;
import io.stridegraph.server.wire.Formats;
import io.stridegraph.server.wire.PlainRequests;
import io.stridegraph.structure.GraphContext;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running Gremlin Server for one open graph. Closing it drains requests, and leaves the graph
 * open.
 */
public final class StrideServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(StrideServer.class);
  private static final int OK = 200;
  private static final int UNAVAILABLE = 503;

  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("stride-clock", true));
  private final Dispatcher dispatcher;
  private final @Nullable LedgerFile ownLedger;
  private final Logins logins;
  private final Accounts accounts;
  private final ForwardedRequests forwarded;
  private final Pipeline pipeline;
  private final Listener listener;
  private final InetSocketAddress address;
  private final boolean encrypted;
  private final OwnerAccess ownerAccess;

  private StrideServer(Builder plan, Ledger ledger, @Nullable LedgerFile ownLedger)
      throws IOException {
    this.ownLedger = ownLedger;
    ServerSettings settings = plan.settings;
    accounts = accounts(settings);
    InetSocketAddress wanted = Exposure.addressFor(settings, accounts);
    if (accounts.areMissing()) {
      LOG.warn(
          "Nobody can log in yet. Add a user with `stride user add`, unless this is a member of a cluster that has users.");
    }
    boolean loopback = wanted.getAddress().isLoopbackAddress();
    SslContext tls = Tls.from(settings).orElse(null);
    encrypted = tls != null;
    ownerAccess = new OwnerAccess(settings);
    if (!loopback && !encrypted) {
      LOG.warn(
          "Passwords and data will cross the network unencrypted. Set {}.",
          ServerSetting.TLS_CERTIFICATE.key());
    }
    RequestMonitor monitor =
        new RequestMonitor(plan.metrics, settings.duration(ServerSetting.SLOW_QUERY_TIME));
    dispatcher =
        new Dispatcher(plan.graph, settings, plan.hooks, monitor, ledger, accounts, plan.forwarder);
    logins = new Logins(accounts);
    Services services =
        new Services(
            settings,
            dispatcher,
            logins,
            new OriginPolicy(settings, loopback),
            new Formats(settings),
            new PlainRequests(settings),
            openRoutes(plan, dispatcher),
            Map.of(
                "/metrics", () -> new HttpReply(OK, Metrics.CONTENT_TYPE, plan.metrics.scrape())));
    pipeline = new Pipeline(services, tls);
    forwarded = new ForwardedRequests(services);
    watch(plan, dispatcher, pipeline);
    listener = Listener.start(wanted, pipeline, dispatcher.workers());
    address = listener.address();
    ownerAccess.open(plan.graph, address, accounts.ownerPassword());
    every(Dispatcher.SWEEP_PERIOD, dispatcher::sweep);
    every(Pipeline.SWEEP_PERIOD, pipeline::sweep);
    every(Accounts.REFRESH_PERIOD, accounts::refresh);
  }

  /** Plans a server. Any graph can be served, but roles, retries and most metrics need Stride. */
  public static Builder on(Graph graph, ServerSettings settings) {
    return new Builder(graph, settings);
  }

  /**
   * Makes the checks of {@link Builder#start} that need no graph, so that a mistake creates none.
   */
  public static void checkBeforeOpening(ServerSettings settings) throws IOException {
    Listener.tryAddress(Exposure.addressFor(settings, accounts(settings)));
    Tls.from(settings);
  }

  public InetSocketAddress address() {
    return address;
  }

  /** Returns the address for drivers, such as {@code ws://127.0.0.1:8182/gremlin}. */
  public String url() {
    return (encrypted ? "wss://" : "ws://") + NetUtil.toSocketAddressString(address) + "/gremlin";
  }

  /** For a cluster: where the requests enter that other members forward. */
  public ForwardedRequests forwardedRequests() {
    return forwarded;
  }

  /** Reads the users file now if it has changed, which otherwise takes a moment. */
  public void refreshUsers() {
    accounts.refresh();
  }

  /** Drains requests while {@code /ready} says no, then closes the connections and the port. */
  @Override
  public synchronized void close() {
    if (clock.isShutdown()) {
      return;
    }
    ownerAccess.close();
    try {
      dispatcher.drain();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      pipeline.close();
      listener.close();
      logins.close();
      clock.shutdown();
      if (ownLedger != null) {
        ownLedger.close();
      }
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void every(Duration period, Runnable task) {
    Runnable surviving =
        () -> {
          try {
            task.run();
          } catch (RuntimeException | OutOfMemoryError e) {
            LOG.error("A periodic task failed, and will run again.", e);
          }
        };
    clock.scheduleWithFixedDelay(
        surviving, period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
  }

  private static Accounts accounts(ServerSettings settings) throws IOException {
    return new Accounts(settings.path(ServerSetting.USERS_FILE).map(UserFile::new).orElse(null));
  }

  private static Map<String, Supplier<HttpReply>> openRoutes(Builder plan, Dispatcher dispatcher) {
    List<Supplier<Optional<String>>> obstacles = new ArrayList<>(plan.obstacles);
    obstacles.add(0, () -> dispatcher.isDraining() ? Optional.of("stopping") : Optional.empty());
    obstacles.add(() -> diskFailure(plan.graph));
    Map<String, Supplier<HttpReply>> routes = new HashMap<>(plan.routes);
    routes.put("/health", () -> HttpReply.text(OK, "ok"));
    routes.put(
        "/ready",
        () ->
            obstacles.stream()
                .flatMap(obstacle -> obstacle.get().stream())
                .findFirst()
                .map(reason -> HttpReply.text(UNAVAILABLE, reason))
                .orElse(HttpReply.text(OK, "ready")));
    return Map.copyOf(routes);
  }

  private static Optional<String> diskFailure(Graph graph) {
    return Optional.ofNullable(GraphContext.find(graph))
        .filter(context -> context.database().store().hasFailed())
        .map(context -> "the disk has failed, and writes are refused until a restart");
  }

  private static void watch(Builder plan, Dispatcher dispatcher, Pipeline pipeline) {
    Metrics metrics = plan.metrics;
    Runtime runtime = Runtime.getRuntime();
    metrics.gauge("stride_connections", "Open connections.", pipeline::openConnections);
    metrics.gauge("stride_sessions", "Open sessions.", dispatcher::openSessions);
    metrics.gauge(
        "stride_queued_requests", "Requests that wait for a thread.", dispatcher::queuedRequests);
    metrics.gauge(
        "stride_heap_bytes",
        "Java heap in use, garbage included.",
        () -> runtime.totalMemory() - runtime.freeMemory());
    if (plan.graph instanceof StrideGraph stride) {
      metrics.watch(stride);
    }
  }

  /** What an extension, such as replication, can add before the server starts. */
  public static final class Builder {
    private final Graph graph;
    private final ServerSettings settings;
    private final Metrics metrics = new Metrics();
    private final Map<String, Supplier<HttpReply>> routes = new HashMap<>();
    private final List<Supplier<Optional<String>>> obstacles = new ArrayList<>();
    private final List<RequestHook> hooks = new ArrayList<>();
    private @Nullable Ledger ledger;
    private @Nullable Forwarder forwarder;

    private Builder(Graph graph, ServerSettings settings) {
      this.graph = graph;
      this.settings = settings;
    }

    /** Adds an HTTP route that needs no login. It runs on a network thread and must not block. */
    public Builder route(String path, Supplier<HttpReply> reply) {
      routes.put(path, reply);
      return this;
    }

    /** Makes {@code /ready} fail while {@code obstacle} gives a reason. It must not block. */
    public Builder readyUnless(Supplier<Optional<String>> obstacle) {
      obstacles.add(obstacle);
      return this;
    }

    public Builder beforeEachRequest(RequestHook hook) {
      hooks.add(hook);
      return this;
    }

    /** Replaces the file in which the server notes its unfinished remote transactions. */
    public Builder recordTransactionsIn(Ledger shared) {
      ledger = shared;
      return this;
    }

    /** Has writes and transactions run by another server while this one does not lead. */
    public Builder forwardThrough(Forwarder toLeader) {
      forwarder = toLeader;
      return this;
    }

    /** Returns the metrics, to add to. */
    public Metrics metrics() {
      return metrics;
    }

    /**
     * Returns once the server listens.
     *
     * @throws StrideException for a busy port, an unsafe address, or a bad TLS or users file
     */
    public StrideServer start() throws IOException {
      if (ledger != null) {
        return new StrideServer(this, ledger, null);
      }
      GraphContext context = GraphContext.find(graph);
      LedgerFile own =
          context == null || context.database().directory().isReadOnly()
              ? LedgerFile.inMemory()
              : LedgerFile.in(context.database().directory().path());
      try {
        return new StrideServer(this, own, own);
      } catch (IOException | RuntimeException e) {
        own.close();
        throw e;
      }
    }
  }
}
