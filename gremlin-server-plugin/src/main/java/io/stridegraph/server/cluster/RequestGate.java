package io.stridegraph.server.cluster;

import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.query.Refusal;
import io.stridegraph.server.query.Traits;
import io.stridegraph.server.request.RequestHook;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** Lets a request start only where its answer is as fresh as promised. */
record RequestGate(
    ClusterPlan plan,
    Graph graph,
    Roster roster,
    LeaderRoute route,
    Forwarding forwarding,
    Visibility visibility,
    UserExchange users)
    implements RequestHook {
  static final String CONSISTENCY = "stride.consistency";
  static final String LATEST = "latest";
  private static final String BOUNDED = "bounded";
  private static final Duration RETRY_PAUSE = Duration.ofMillis(100);

  /** Services about this member rather than the graph, which run whatever its role and lag. */
  private static final Set<String> LOCAL_SERVICES =
      Set.of(ClusterStatus.STATUS, "stride.columns.refresh");

  static boolean isLocal(Traits traits) {
    return !traits.services().isEmpty() && LOCAL_SERVICES.containsAll(traits.services());
  }

  @Override
  public void before(Map<String, Object> arguments, Traits traits) throws InterruptedException {
    Object consistency = arguments.getOrDefault(CONSISTENCY, BOUNDED);
    if (!LATEST.equals(consistency) && !BOUNDED.equals(consistency)) {
      throw Refusal.invalid(
          "%s is '%s', but must be '%s' or '%s'."
              .formatted(CONSISTENCY, consistency, BOUNDED, LATEST));
    }
    // An open transaction already has its snapshot.
    if (graph.tx().isOpen() && !traits.writes()) {
      return;
    }
    if (isLocal(traits)) {
      return;
    }
    if (traits.writes()) {
      var unused = route.requireWritable();
      // A write that finds nothing to change never reaches the log. A leader that wakes from a
      // pause would answer it from an old state.
      if (roster.lagMillis() > plan.electionTimeout().toMillis()) {
        catchUp();
      }
    }
    if (LATEST.equals(consistency)) {
      catchUp();
    }
    if (!users.areCurrent() && roster.lagMillis() != Roster.UNKNOWN_LAG) {
      users.await(plan.electionTimeout());
    }
    Optional<String> stale = LATEST.equals(consistency) ? whyUsersAreStale() : whyStale();
    if (stale.isPresent()) {
      throw new UnavailableException(stale.get() + " Try again, or use another member.");
    }
    awaitForwardedWrites();
  }

  /** A client may open a connection for each request, so all of them wait for any one's writes. */
  private void awaitForwardedWrites() throws InterruptedException {
    long index = forwarding.answeredIndex();
    try {
      if (index > visibility.index()) {
        visibility.reaching(index).get(plan.maxLag().toMillis(), TimeUnit.MILLISECONDS);
      }
    } catch (ExecutionException | TimeoutException e) {
      throw cannotConfirm();
    }
  }

  Optional<String> whyStale() {
    long lagMillis = roster.lagMillis();
    if (lagMillis == Roster.UNKNOWN_LAG) {
      return Optional.of(
          "Member %s has not yet caught up with a leader.%s"
              .formatted(plan.self(), roster.obstacle()));
    }
    if (lagMillis > plan.maxLag().toMillis()) {
      return Optional.of(
          "Member %s may lag the leader by %d ms, which is too much (%s).%s"
              .formatted(
                  plan.self(),
                  lagMillis,
                  plan.settings().describe(ServerSetting.CLUSTER_MAX_LAG),
                  roster.obstacle()));
    }
    return whyUsersAreStale();
  }

  private Optional<String> whyUsersAreStale() {
    return users.areCurrent()
        ? Optional.empty()
        : Optional.of("Member " + plan.self() + " has not yet caught up with the cluster's users.");
  }

  /** Waits about as long as an election takes. */
  private void catchUp() throws InterruptedException {
    long deadline = System.nanoTime() + plan.electionTimeout().multipliedBy(3).toNanos();
    try {
      while (System.nanoTime() < deadline) {
        if (roster.catchUp().get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
          return;
        }
        Thread.sleep(RETRY_PAUSE.toMillis());
      }
    } catch (ExecutionException | TimeoutException e) {
      throw cannotConfirm();
    }
    throw cannotConfirm();
  }

  private UnavailableException cannotConfirm() {
    return new UnavailableException(
        "Member %s cannot confirm that it has every commit: it is behind, or no leader and majority are in reach. Nothing was done. Try again, or use another member."
            .formatted(plan.self()));
  }
}
