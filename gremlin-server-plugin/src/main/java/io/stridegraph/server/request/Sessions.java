package io.stridegraph.server.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stridegraph.server.auth.User;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.server.ledger.Ledger;
import io.stridegraph.server.query.Refusal;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** The open sessions. Each belongs to the user and the connection that began it. Thread-safe. */
final class Sessions {
  private static final int MAX_ID_LENGTH = 200;

  /** Drivers name each transaction with a new UUID. */
  private static final Pattern GENERATED_ID = Pattern.compile("[-\\p{XDigit}]{36}");

  /** How long an open transaction must have been idle before a new session may take its place. */
  private static final Duration IDLE_GRACE = Duration.ofSeconds(10);

  private record Key(String user, String id) {
    UUID digest() {
      return UUID.nameUUIDFromBytes((user.length() + ":" + user + id).getBytes(UTF_8));
    }
  }

  private final Graph graph;
  private final ServerSettings settings;
  private final Ledger ledger;
  private final ThreadFactory threads;
  private final Map<Key, Session> open = new HashMap<>();

  Sessions(Graph graph, ServerSettings settings, Ledger ledger, ThreadFactory threads) {
    this.ledger = ledger;
    this.graph = graph;
    this.settings = settings;
    this.threads = threads;
  }

  /** Queues work in a session, which is begun if need be. */
  synchronized void submit(User user, String id, Object connection, Consumer<Session> work) {
    Key key = new Key(user.name(), id);
    Session session = open.containsKey(key) ? open.get(key) : begin(key, connection);
    if (!session.connection().equals(connection)) {
      throw Refusal.invalid(
          "The session " + id + " belongs to another connection. Use another name.");
    }
    session.submit(() -> work.accept(session));
  }

  /** Ends a session at its client's wish, and runs {@code then} once it is rolled back. */
  synchronized void close(User user, String id, Object connection, Runnable then) {
    Key key = new Key(user.name(), id);
    Session session = open.get(key);
    if (session == null || !session.connection().equals(connection)) {
      then.run();
    } else {
      open.remove(key);
      session.close(!GENERATED_ID.matcher(id).matches(), then);
    }
  }

  /** Ends one session behind its client's back. */
  synchronized void abandon(User user, String id, Object connection) {
    Key key = new Key(user.name(), id);
    Session session = open.get(key);
    if (session != null && session.connection().equals(connection)) {
      open.remove(key);
      session.abandon();
    }
  }

  synchronized void endAll(Predicate<Session> which) {
    for (Map.Entry<Key, Session> entry : List.copyOf(open.entrySet())) {
      Session session = entry.getValue();
      if (which.test(session)) {

        open.remove(entry.getKey());
        session.abandon();
      }
    }
  }

  synchronized boolean isOpen(User user, String id) {
    return open.containsKey(new Key(user.name(), id));
  }

  synchronized boolean anyIsUnderWay() {
    return open.values().stream().anyMatch(Session::isUnderWay);
  }

  synchronized Set<Object> connections() {
    return open.values().stream().map(Session::connection).collect(Collectors.toSet());
  }

  synchronized int count() {
    return open.size();
  }

  private Session begin(Key key, Object connection) {
    if (key.id().length() > MAX_ID_LENGTH) {
      throw Refusal.invalid("A session's name can have at most " + MAX_ID_LENGTH + " characters.");
    }
    if (open.size() >= settings.number(ServerSetting.MAX_SESSIONS)) {
      Session idlest =
          open.values().stream()
              .filter(
                  session -> session.idleNanos() > (session.isSpent() ? 0 : IDLE_GRACE.toNanos()))
              .max(
                  Comparator.comparing(Session::isSpent)
                      .thenComparingLong(session -> -session.lastUsedNanos()))
              .orElseThrow(
                  () ->
                      Refusal.busy(
                          "Too many sessions are open", settings, ServerSetting.MAX_SESSIONS));
      endAll(idlest::equals);
    }
    Session session = new Session(graph, connection, threads, ledger, key.digest());
    open.put(key, session);
    return session;
  }
}
