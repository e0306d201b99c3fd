package io.stridegraph.server.cluster;

import io.stridegraph.config.Settings;
import io.stridegraph.server.auth.UserFile;
import io.stridegraph.server.config.ServerSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.util.Files;

/**
 * A cluster whose members are threads of the test, which start far sooner than processes. They log
 * to the test's stderr.
 */
final class ThreadCluster extends TestCluster {
  /** What members are started with from now on. */
  final Map<String, String> settings =
      new HashMap<>(Map.of("server.drainTimeout", "1s", "server.cluster.electionTimeout", "2s"));

  private final Map<String, Running> running = new HashMap<>();

  /** A started member. It opens its port once, and once more after each copy of the store. */
  private record Running(
      CompletableFuture<Void> stop, CompletableFuture<Void> ended, AtomicInteger openings) {}

  ThreadCluster(Path folder, String... names) {
    super(folder, names);
  }

  @Override
  void start(Node node) throws IOException {
    Map<String, String> given = new HashMap<>(settings);
    given.put("server.port", Integer.toString(node.clientPort()));
    given.put("server.cluster.member", node.name());
    given.put("server.usersFile", node.directory().resolve(UserFile.DEFAULT_NAME).toString());
    given.put("server.cluster.members", membersAsSeenBy(node));
    Member member =
        new Member(
            new ServerSettings(given),
            Settings.of(Map.of("stride.directory", node.directory(), "stride.cacheSize", "16m")));
    CompletableFuture<Void> stop = new CompletableFuture<>();
    AtomicInteger openings = new AtomicInteger();
    CompletableFuture<Void> ended =
        CompletableFuture.runAsync(
            () -> {
              try {
                member.run(stop, server -> openings.incrementAndGet());
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            },
            work -> new Thread(work, "member-" + node.name()).start());
    running.put(node.name(), new Running(stop, ended, openings));
  }

  int copiesTakenBy(Node node) {
    return running.get(node.name()).openings().get() - 1;
  }

  boolean hasEnded(Node node) {
    return running.get(node.name()).ended().isDone();
  }

  void stop(Node node) {
    running.get(node.name()).stop().complete(null);
    awaitEnd(node);
  }

  /** Throws what the member ended with, as the cause. */
  void awaitEnd(Node node) {
    running.remove(node.name()).ended().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
  }

  static void empty(Node node) {
    Files.delete(node.directory().toFile());
  }

  void stopAll() {
    running.values().forEach(member -> member.stop().complete(null));
    nodes.stream().filter(node -> running.containsKey(node.name())).forEach(this::awaitEnd);
  }

  @Override
  public void close() throws IOException {
    try {
      stopAll();
    } finally {
      super.close();
    }
  }
}
