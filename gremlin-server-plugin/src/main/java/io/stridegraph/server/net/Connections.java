package io.stridegraph.server.net;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.server.request.Dispatcher;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The open connections, and the rules by which those that do nothing are closed. Thread-safe. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a close.
final class Connections {
  /** A client that has just connected, or has just been sent something, gets this long to react. */
  private static final Duration REACTION_TIME = Duration.ofSeconds(1);

  /** How long a connection with a session must have been idle before it makes room. */
  private static final Duration SESSION_GRACE = Duration.ofSeconds(10);

  /** In the order in which connections make room for a newcomer. */
  private enum State {
    STALLED,
    SILENT,
    IDLE,
    NEW,
    IN_SESSION,
    BUSY
  }

  private record Candidate(Channel channel, State state, Duration quiet) {}

  private final ServerSettings settings;
  private final Dispatcher dispatcher;
  private final Map<Channel, Activity> open = new ConcurrentHashMap<>();

  Connections(ServerSettings settings, Dispatcher dispatcher) {
    this.settings = settings;
    this.dispatcher = dispatcher;
  }

  /** Returns how many connections are past the limit, once an idle one has made room. */
  synchronized int add(Channel channel) {
    int limit = settings.number(ServerSetting.MAX_CONNECTIONS);
    boolean madeRoom = false;
    if (open.size() >= limit) {
      Optional<Candidate> first =
          survey().stream()
              .filter(candidate -> candidate.state() != State.BUSY)
              .min(
                  Comparator.comparing(Candidate::state)
                      .thenComparing(Candidate::quiet, Comparator.reverseOrder()));
      first.ifPresent(candidate -> drop(candidate.channel()));
      madeRoom = first.isPresent();
    }
    Activity activity = new Activity();
    channel.pipeline().addFirst(activity);
    open.put(channel, activity);
    channel.closeFuture().addListener(closed -> open.remove(channel));
    return madeRoom ? 0 : open.size() - limit;
  }

  /** Closes the connections that have been stalled or idle for too long. */
  void sweep() {
    for (Candidate candidate : survey()) {
      ServerSetting limit =
          candidate.state() == State.STALLED
              ? ServerSetting.STALL_TIMEOUT
              : ServerSetting.IDLE_TIMEOUT;
      if (candidate.state() != State.BUSY
          && candidate.state() != State.IN_SESSION
          && candidate.quiet().compareTo(settings.duration(limit)) > 0) {
        drop(candidate.channel());
      }
    }
  }

  Set<Channel> all() {
    return open.keySet();
  }

  private List<Candidate> survey() {
    Set<Object> busy = dispatcher.busyConnections();
    Set<Object> inSession = dispatcher.connectionsWithSessions();
    // A flood of connections that say nothing must push out its own, and not clients that work.
    boolean flooded =
        open.values().stream().filter(activity -> !activity.hasQueried()).count() * 4 > open.size();
    List<Candidate> candidates = new ArrayList<>();
    open.forEach(
        (channel, activity) -> {
          boolean unsent =
              activity.hasUnsent(); // First, or the time could be from before the write.
          Duration quiet = activity.quietFor();
          boolean late = quiet.compareTo(REACTION_TIME) > 0;
          State state;
          if (unsent) {
            state = late ? State.STALLED : State.BUSY;
          } else if (busy.contains(channel)) {
            state = State.BUSY;
          } else if (inSession.contains(channel)) {
            state = quiet.compareTo(SESSION_GRACE) > 0 ? State.IN_SESSION : State.BUSY;
          } else if (activity.hasQueried()) {
            state = State.IDLE;
          } else {
            state = late || flooded ? State.SILENT : State.NEW;
          }
          candidates.add(new Candidate(channel, state, quiet));
        });
    return candidates;
  }

  /**
   * Closes from beside the socket, since TLS would wait to say goodbye to a client that is deaf.
   */
  private void drop(Channel channel) {
    open.remove(channel);
    ChannelHandlerContext socket = channel.pipeline().firstContext();
    if (socket != null) {
      socket.close();
    }
  }
}
