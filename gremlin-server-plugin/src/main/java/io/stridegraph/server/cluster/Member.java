package io.stridegraph.server.cluster;

import io.stridegraph.StrideGraph;
import io.stridegraph.config.Settings;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.disk.StoreSwap;
import io.stridegraph.error.StrideException;
import io.stridegraph.internal.InternalAccess;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.server.StrideServer;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.server.ledger.LedgerFile;
import io.stridegraph.tx.Database;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * A server that is a member of a cluster. It runs one {@link Replica} at a time. To take over a
 * copy of the store it closes everything, swaps the files and starts the next, so that catching up
 * needs no path of its own beside recovery from a crash.
 */
public final class Member {
  private final ClusterPlan plan;
  private final Settings graphSettings;

  /** Checks the settings, and touches no directory. */
  public Member(ServerSettings serverSettings, Settings graphSettings) {
    plan = ClusterPlan.from(serverSettings);
    this.graphSettings = graphSettings;
    if (graphSettings.readOnly()) {
      throw new StrideException(
          "A member has to store what the leader sends, so it cannot run with stride.readOnly.");
    }
    Consensus.tryAddress(plan);
  }

  /**
   * Whether the settings ask for a cluster.
   *
   * @throws StrideException if the member's name or the list of members is malformed
   */
  public static boolean isWanted(ServerSettings settings) {
    boolean alone =
        settings.text(ServerSetting.CLUSTER_MEMBER).isEmpty()
            && settings.text(ServerSetting.CLUSTER_MEMBERS).isEmpty();
    return !alone && !ClusterPlan.addresses(settings).isEmpty();
  }

  /**
   * Serves until {@code stop} completes.
   *
   * @param onServing told each time the port for clients opens
   * @throws StrideException if the directory is refused, or the member is removed or fails
   */
  public void run(CompletableFuture<?> stop, Consumer<StrideServer> onServing) throws IOException {
    try (StoreDirectory directory =
        StoreDirectory.lock(
            LocalDisk.INSTANCE, graphSettings.directory(), Database.access(graphSettings))) {
      while (!stop.isDone()) {
        serve(directory, stop, onServing);
      }
    }
  }

  private void serve(
      StoreDirectory directory, CompletableFuture<?> stop, Consumer<StrideServer> onServing)
      throws IOException {
    Database database = Database.open(graphSettings, directory, Database.BACKGROUND_THREADS);
    MemberFile file;
    MemberFile.LogBase baseOfCopy;
    try (StrideGraph graph = InternalAccess.graphOn(database)) {
      file = MemberFile.open(directory.path(), plan.self(), database.clusterMark());
      try (LedgerFile ledger = LedgerFile.in(directory.path());
          Replica replica = new Replica(plan, database, file, ledger)) {
        try (StrideServer server = replica.start(graph)) {
          onServing.accept(server);
          baseOfCopy = await(replica, stop);
          replica.roster.closeToClients();
          replica.handOver(
              Set.of()); // First, so that writes go on elsewhere while this one drains.
        }
        replica.handOver(Set.of()); // In case that failed, or it was elected again.
      }
    }
    if (baseOfCopy != null) {
      StoreSwap.commit(directory.disk(), directory.path());
      file.save(baseOfCopy);
    }
  }

  private static MemberFile.@Nullable LogBase await(Replica replica, CompletableFuture<?> stop) {
    try {
      CompletableFuture.anyOf(replica.ended, stop).join();
      return replica.ended.getNow(null);
    } catch (CompletionException e) {
      return ExceptionUtils.rethrow(e.getCause());
    }
  }
}
