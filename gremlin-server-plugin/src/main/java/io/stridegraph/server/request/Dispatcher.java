package io.stridegraph.server.request;

import io.stridegraph.server.auth.Accounts;
import io.stridegraph.server.auth.User;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.server.ledger.Ledger;
import io.stridegraph.server.monitor.RequestMonitor;
import io.stridegraph.server.query.QueryCompiler;
import io.stridegraph.server.query.Refusal;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;
import org.jspecify.annotations.Nullable;

/** Admits requests, gives each a thread, and ends those that outstay a limit. Thread-safe. */
public final class Dispatcher {
  /** How often the owner should call {@link #sweep}, and so how late a timeout can be. */
  public static final Duration SWEEP_PERIOD = Duration.ofMillis(20);

  /** Building and running a traversal recurses once or more for each of its steps. */
  private static final long STACK_BYTES = 32L << 20;

  private static final int MIN_DEFAULT_WORKERS = 16;
  private static final Duration CANCELLATION_GRACE = Duration.ofSeconds(5);

  /**
   * A member that is stopping answers until clients have stayed away this long, or its patience
   * ends.
   */
  private static final Duration PARTING_SILENCE = Duration.ofMillis(250);

  private static final Duration PARTING_PATIENCE = Duration.ofSeconds(1);

  private final Engine engine;
  private final ServerSettings settings;
  private final RequestMonitor monitor;
  private final Workers workers;
  private final Sessions sessions;
  private final Set<Job> jobs = ConcurrentHashMap.newKeySet();
  private final Set<Job> queued = ConcurrentHashMap.newKeySet();
  private volatile boolean draining;
  private volatile long lastRequestNanos = System.nanoTime();

  public Dispatcher(
      Graph graph,
      ServerSettings settings,
      List<RequestHook> hooks,
      RequestMonitor monitor,
      Ledger ledger,
      Accounts accounts,
      @Nullable Forwarder forwarder) {
    this.settings = settings;
    this.monitor = monitor;
    this.sessions = new Sessions(graph, settings, ledger, threads("stride-session-"));
    int given = settings.number(ServerSetting.WORKERS);
    int count =
        given > 0
            ? given
            : Math.max(MIN_DEFAULT_WORKERS, 2 * Runtime.getRuntime().availableProcessors());
    // The queue is bounded in enqueue(), together with those of the sessions.
    this.workers = new Workers(count, threads("stride-worker-"));
    this.engine =
        new Engine(
            graph.traversal(),
            settings,
            new QueryCompiler(settings),
            List.copyOf(hooks),
            workers,
            accounts,
            forwarder);
  }

  /** Sees to it that the responder gets an answer. Never blocks. */
  public void submit(RequestMessage message, User user, Responder responder) {
    lastRequestNanos = System.nanoTime();
    try {
      switch (message.getOp()) {
        case Tokens.OPS_EVAL, Tokens.OPS_BYTECODE ->
            enqueue(Request.from(message), user, responder);
        case Tokens.OPS_CLOSE ->
            sessions.close(
                user,
                String.valueOf(Request.sessionOf(message)),
                responder.connection(),
                () -> acknowledge(message, responder));
        default ->
            throw new Refusal(
                ResponseStatusCode.REQUEST_ERROR_MALFORMED_REQUEST,
                "The operation \"%s\" is not eval, bytecode or close.".formatted(message.getOp()));
      }
    } catch (Refusal refusal) {
      refuse(responder, refusal);
    }
  }

  /** Whether requests must come with their {@link Responder#original}. */
  public boolean mayForward() {
    return engine.forwarder() != null;
  }

  /** Ends a session that another server has forwarded, and runs {@code then}. */
  public void endSession(
      User user, String id, Object connection, boolean clientAsked, Runnable then) {
    if (clientAsked) {
      sessions.close(user, id, connection, then);
    } else {
      sessions.abandon(user, id, connection);
      then.run();
    }
  }

  /** Answers and counts a request that gets no further. */
  public void refuse(Responder responder, Refusal refusal) {
    monitor.refused(refusal.status());
    responder.refuse(refusal);
  }

  /** Rolls back all that a closed connection had under way. */
  public void disconnected(Object connection) {

    sessions.endAll(session -> session.connection().equals(connection));
    for (Job job : jobs) {
      if (job.responder().connection().equals(connection)) {
        job.orphan();
        job.cancel(new Refusal(ResponseStatusCode.SERVER_ERROR, "The connection was closed."));
      }
    }
    Forwarder forwarder = engine.forwarder();
    if (forwarder != null) {
      forwarder.disconnected(connection);
    }
  }

  /**
   * Ends overdue requests and idle sessions. One sweep costs less than a timer for each request.
   */
  public void sweep() {
    jobs.forEach(Job::cancelIfOverdue);
    workers.startWaiting();
    long maxIdleNanos = settings.duration(ServerSetting.SESSION_TIMEOUT).toNanos();
    sessions.endAll(session -> session.idleNanos() > maxIdleNanos);
  }

  /** Takes no new work, gives what is under way its time to finish, and rolls back the rest. */
  public void drain() throws InterruptedException {
    draining = true;
    await(
        () -> jobs.isEmpty() && !sessions.anyIsUnderWay(),
        settings.duration(ServerSetting.DRAIN_TIMEOUT));
    sessions.endAll(session -> true);
    jobs.forEach(job -> job.cancel(stopping()));
    workers.shutdown();
    await(jobs::isEmpty, CANCELLATION_GRACE);
    if (mayForward()) {
      // A client that is refused can go to another member. One whose connection closes cannot tell
      // what was done.
      await(
          () -> System.nanoTime() - lastRequestNanos > PARTING_SILENCE.toNanos(), PARTING_PATIENCE);
    }
  }

  public boolean isDraining() {
    return draining;
  }

  public ExecutorService workers() {
    return workers.threads();
  }

  public int queuedRequests() {
    return queued.size();
  }

  /** The connections with a request that is waiting or running. */
  public Set<Object> busyConnections() {
    return jobs.stream().map(job -> job.responder().connection()).collect(Collectors.toSet());
  }

  public Set<Object> connectionsWithSessions() {
    return sessions.connections();
  }

  public int openSessions() {
    return sessions.count();
  }

  private void enqueue(Request request, User user, Responder responder) {
    String session = request.session();
    if (draining && (session == null || !sessions.isOpen(user, session))) {
      throw stopping();
    }
    Job job =
        new Job(request, user, responder, engine.limit(ServerSetting.TIMEOUT, request.options()));
    jobs.add(job);
    try {
      queued.add(job);
      if (queued.size() > settings.number(ServerSetting.MAX_QUEUED_REQUESTS)) {
        makeRoomFor(job);
      }
      if (session == null) {
        workers.submit(job, () -> run(job, null));
      } else {
        sessions.submit(user, session, responder.connection(), open -> run(job, open));
      }
    } catch (Refusal | RejectedExecutionException e) {
      queued.remove(job);
      jobs.remove(job);
      Refusal refusal = e instanceof Refusal given ? given : stopping();
      monitor.refused(refusal.status());
      job.refuse(refusal);
    }
  }

  /** Refuses the newest request of the connection that has the most waiting, or else this one. */
  private void makeRoomFor(Job job) {
    Refusal full =
        Refusal.busy("Too many requests are waiting", settings, ServerSetting.MAX_QUEUED_REQUESTS);
    Map<Object, List<Job>> byConnection =
        queued.stream().collect(Collectors.groupingBy(other -> other.responder().connection()));
    int own = byConnection.getOrDefault(job.responder().connection(), List.of()).size();
    Job newest =
        byConnection.values().stream()
            .filter(others -> others.size() > own)
            .max(Comparator.comparingInt(List::size))
            .flatMap(others -> others.stream().max(Comparator.comparingLong(Job::arrivalNanos)))
            .orElseThrow(() -> full);
    queued.remove(newest);
    newest.cancel(full);
  }

  private void run(Job job, @Nullable Session session) {
    queued.remove(job);
    Execution execution = new Execution(engine, job, session);
    job.enter();
    try {
      execution.run();
    } finally {
      ResponseStatusCode status = job.leave();
      jobs.remove(job);
      monitor.finished(status, job.elapsedNanos(), job.user().name(), execution::shape);
    }
  }

  private static void acknowledge(RequestMessage message, Responder responder) {
    try {
      responder.send(
          responder.encode(
              ResponseMessage.build(message).code(ResponseStatusCode.NO_CONTENT).create()));
    } catch (SerializationException e) {
      responder.refuse(Failures.toRefusal(e));
    }
  }

  private static Refusal stopping() {
    return new Refusal(
        ResponseStatusCode.SERVER_ERROR_TEMPORARY,
        "The server is stopping, and this request changed nothing. Try again later.");
  }

  private static void await(BooleanSupplier condition, Duration patience)
      throws InterruptedException {
    long start = System.nanoTime();
    while (!condition.getAsBoolean() && System.nanoTime() - start < patience.toNanos()) {
      Thread.sleep(SWEEP_PERIOD.toMillis());
    }
  }

  private static ThreadFactory threads(String prefix) {
    AtomicInteger count = new AtomicInteger();
    return work -> {
      Thread thread = new Thread(null, work, prefix + count.incrementAndGet(), STACK_BYTES);
      thread.setDaemon(true);
      return thread;
    };
  }
}
