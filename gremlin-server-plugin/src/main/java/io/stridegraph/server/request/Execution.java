package io.stridegraph.server.request;

import io.stridegraph.server.auth.Role;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.query.Query;
import io.stridegraph.server.query.Refusal;
import io.stridegraph.server.query.RequestOptions;
import io.stridegraph.server.query.Traits;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.commit.Turns;
import java.util.HashMap;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;
import org.jspecify.annotations.Nullable;

/** Runs one job on the calling thread: guards, transaction, retries and answer. */
final class Execution implements Query.Boundary {

  private final Engine engine;
  private final Graph graph;
  private final Job job;
  private final Request request;
  private final @Nullable Session session;
  private @Nullable Query query;
  private boolean started;

  Execution(Engine engine, Job job, @Nullable Session session) {
    this.engine = engine;
    this.graph = engine.g().getGraph();
    this.job = job;
    this.request = job.request();
    this.session = session;
  }

  static void rollBackIfOpen(Graph graph) {
    if (isOpen(graph)) {
      graph.tx().rollback();
    }
  }

  static boolean isOpen(Graph graph) {
    return graph.features().graph().supportsTransactions() && graph.tx().isOpen();
  }

  void run() {

    boolean wasOpen = session != null && isOpen(graph);
    try {
      job.throwIfCancelled();
      Query compiled =
          engine
              .compiler()
              .compile(
                  request.gremlin(),
                  request.language(),
                  job.user(),
                  request.parameters().keySet(),
                  variables());
      query = compiled;
      runAtTheRightServer(compiled);
    } catch (Throwable failure) {
      // Errors too: a query that overflows the stack or the heap must roll back and be answered.
      try {
        if (session == null) {
          rollBackIfOpen(graph);
        } else if (started || job.isCancelled()) {
          // Only a first request that cannot write, and has shown nothing, leaves nothing to lose.
          boolean mayWrite =
              job.user().role().includes(Role.WRITER) && (query == null || query.traits().writes());
          boolean harmless = !mayWrite && !job.hasSent();
          session.fail(wasOpen || !(request.commits() || harmless));
          job.responder().noteSession(session.state());
        }
      } finally {
        job.refuse(Failures.toRefusal(failure));
      }
    }
  }

  private void runAtTheRightServer(Query compiled)
      throws SerializationException, InterruptedException {
    Traits traits = compiled.traits();
    if (traits.writes() && !job.responder().allowsWrites()) {
      throw Refusal.forbidden("A GET request cannot write or run Groovy. Use POST.");
    }
    if (session != null) {
      session.admit(traits);
    }
    RequestOptions options = request.options().and(RequestOptions.from(traits.options()));
    job.limitTo(
        engine.limit(
            traits.adminService() == null ? ServerSetting.TIMEOUT : ServerSetting.ADMIN_TIMEOUT,
            options));
    Forwarder forwarder = engine.forwarder();
    Relay relay = forwarder == null ? null : new Relay(engine, forwarder, job, session);
    while (relay == null || !relay.run(traits)) {
      try {
        runHere(compiled, options);
        return;
      } catch (RuntimeException e) {
        if (relay == null
            || !Failures.isDeposed(e)
            || (started && !mayRunAgain(traits))
            || (session != null && session.hasOwnTransaction())) {
          throw e;
        }
        rollBackIfOpen(graph);
        job.unshield();
      }
    }
  }

  private void runHere(Query compiled, RequestOptions options)
      throws SerializationException, InterruptedException {
    admit(compiled.traits());
    started = true;
    GraphContext stride = GraphContext.find(graph);
    // Another provider's graph has no turns to give, and gets only the pauses.
    try (Turns.Contender contender =
        (stride == null ? new Turns(() -> {}) : stride.database().turns()).contend()) {
      for (int retries = 0; !attempt(compiled, options, retries); retries++) {
        job.unshield();
        contender.awaitNextAttempt();
      }
    }
  }

  private boolean mayRunAgain(Traits traits) {
    return session == null && traits.repeatable() && !job.hasSent();
  }

  /** Returns what to call the request in a log. */
  String shape() {
    return query == null ? "a request that did not start" : query.shape();
  }

  @Override
  public void beginStatement() {
    job.unshield();
    if (!job.user().role().includes(Role.WRITER)) {
      GraphContext.of(graph)
          .tx()
          .forbidWrites(
              "%s: %s needs the role writer.".formatted(Failures.READER, job.user().name()));
    }
  }

  @Override
  public void commit() {
    job.shield();
    if (isOpen(graph)) {
      graph.tx().commit();
    }
  }

  @Override
  public void rollback() {
    rollBackIfOpen(graph);
  }

  private Map<String, Object> variables() {
    Map<String, Object> variables = session == null ? new HashMap<>() : session.variables();
    variables.putAll(request.parameters());
    return variables;
  }

  private void admit(Traits traits) throws InterruptedException {
    for (RequestHook hook : engine.hooks()) {
      Map<String, Object> arguments = new HashMap<>(request.arguments());
      arguments.putAll(traits.options());
      hook.before(arguments, traits);
    }
    engine.requireSameUser(job);
    if (session != null) {
      session.enter(traits, request.commits());
    }
  }

  /** Returns false after a conflict that is worth another attempt. */
  private boolean attempt(Query compiled, RequestOptions options, int retries)
      throws SerializationException, InterruptedException {
    Traits traits = compiled.traits();
    Answer answer =
        new Answer(job, engine, traits.writes() && request.commits(), options.referencesOnly());
    try (answer) {

      beginStatement();
      answer.collect(compiled.run(engine.g(), variables(), this));
      if (request.commits()) {
        commit();
      } else {
        job.shield();
      }
      if (session != null) {
        session.leave(traits);
        job.responder().noteSession(session.state());
      }
      answer.finish();
      return true;
    } catch (RuntimeException e) {
      if (!Failures.isConflict(e)
          || !mayRunAgain(traits)
          || retries == engine.settings().number(ServerSetting.CONFLICT_RETRIES)) {
        throw e;
      }
      rollBackIfOpen(graph);
      return false;
    }
  }
}
