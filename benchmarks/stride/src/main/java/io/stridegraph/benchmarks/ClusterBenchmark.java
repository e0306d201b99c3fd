package io.stridegraph.benchmarks;

import io.stridegraph.benchmarks.harness.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Three members beside one server, all as processes of this machine. */
@Command(
    name = "cluster",
    showDefaultValues = true,
    description =
        "Commits per second of three members beside a single server, and how long writes pause when the leader is stopped or killed.")
final class ClusterBenchmark implements Callable<Integer> {
  private static final List<String> NAMES = List.of("a", "b", "c");
  private static final List<Integer> CLIENTS = List.of(1, 16, 64);

  private static final double WATCH_SECONDS = 3;
  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final Duration RETRY_PAUSE = Duration.ofMillis(20);

  @Option(names = "--warm-up", paramLabel = "SECONDS", description = "Before the first case.")
  private double warmUpSeconds = 20;

  @Option(names = "--measure", paramLabel = "SECONDS", description = "For each case.")
  private double measureSeconds = 5;

  @Option(
      names = "--kills",
      paramLabel = "N",
      description = "How often to stop the leader, and to kill it.")
  private int kills = 3;

  private final List<ServerProcess> members = new ArrayList<>();
  private final LongAdder acknowledged = new LongAdder();

  @Override
  public Integer call() throws Exception {
    Path scratch =
        Files.createTempDirectory(
            Path.of(System.getProperty("benchmarks.home"), "stride", "target"), "cluster");
    try {
      List<Double> alone;
      try (ServerProcess server = new ServerProcess(scratch.resolve("alone"), List.of())) {
        server.start();
        await(() -> server.answersOk("/ready"));
        alone = commitRates(server);
      }
      acknowledged.reset();
      found(scratch);
      List<Double> replicated = commitRates(leader());
      List<Double> stopped = new ArrayList<>();
      List<Double> killed = new ArrayList<>();
      for (int i = 0; i < kills; i++) {
        stopped.add(longestPauseSeconds(ServerProcess::terminate));
        killed.add(longestPauseSeconds(ServerProcess::kill));
      }
      requireEveryCommitOnEveryMember();
      print(alone, replicated);
      printPauses("got SIGTERM", stopped);
      printPauses("was killed", killed);
      return 0;
    } finally {
      members.forEach(ServerProcess::kill);
      Folders.delete(scratch);
    }
  }

  private void found(Path scratch) throws IOException, InterruptedException {
    List<String> addresses = new ArrayList<>();
    for (String name : NAMES) {
      addresses.add(name + "=127.0.0.1:" + ServerProcess.freePort());
    }
    for (String name : NAMES) {
      members.add(
          new ServerProcess(
              scratch.resolve(name),
              List.of("--member", name, "--cluster", String.join(",", addresses))));
    }
    for (ServerProcess member : members) {
      member.start();
    }
    awaitAllReady();
  }

  private List<Double> commitRates(ServerProcess server) throws Exception {
    List<GraphTraversalSource> sources =
        Stream.generate(server::connect).limit(Collections.max(CLIENTS)).toList();
    var unused = commitsPerSecond(sources, warmUpSeconds);
    List<Double> rates = new ArrayList<>();
    for (int clients : CLIENTS) {
      rates.add(commitsPerSecond(sources.subList(0, clients), measureSeconds));
    }
    return rates;
  }

  private double commitsPerSecond(List<GraphTraversalSource> sources, double seconds)
      throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      long before = acknowledged.sum();
      long start = System.nanoTime();
      List<Future<?>> clients = new ArrayList<>();
      for (GraphTraversalSource g : sources) {
        clients.add(
            threads.submit(
                () -> {
                  while (secondsSince(start) < seconds) {
                    commit(g);
                  }
                }));
      }
      for (Future<?> client : clients) {
        client.get();
      }
      return (acknowledged.sum() - before) / secondsSince(start);
    } finally {
      threads.shutdownNow();
    }
  }

  private void commit(GraphTraversalSource g) {
    g.addV("event").property("at", System.nanoTime()).iterate();
    acknowledged.increment();
  }

  /**
   * The longest time between two commits at a follower, while a leader with an open transaction
   * ends.
   */
  private double longestPauseSeconds(Consumer<ServerProcess> end)
      throws IOException, InterruptedException {
    ServerProcess leader = leader();
    GraphTraversalSource g = members.get((members.indexOf(leader) + 1) % members.size()).connect();
    commit(g);
    GraphTraversalSource open = leader.connect().tx().begin();
    open.addV("unfinished").iterate();
    long start = System.nanoTime();
    long last = start;
    double longest = 0;
    end.accept(leader);
    while ((last - start) / 1e9 < WATCH_SECONDS) {
      await(() -> takesCommit(g));
      longest = Math.max(longest, secondsSince(last));
      last = System.nanoTime();
    }
    leader.kill();
    leader.start();
    awaitAllReady();
    return longest;
  }

  private boolean takesCommit(GraphTraversalSource g) {
    try {
      commit(g);
      return true;
    } catch (RuntimeException leaderLost) {
      return false;
    }
  }

  private void requireEveryCommitOnEveryMember() {
    for (ServerProcess member : members) {
      long stored = member.connect().with("stride.consistency", "latest").V().count().next();
      if (stored < acknowledged.sum()) {
        throw new IllegalStateException(
            acknowledged.sum() + " commits were acknowledged, but a member has " + stored + ".");
      }
    }
  }

  private ServerProcess leader() throws InterruptedException {
    await(() -> members.stream().anyMatch(member -> member.answersOk("/leader")));
    return members.stream().filter(member -> member.answersOk("/leader")).findAny().orElseThrow();
  }

  private void awaitAllReady() throws InterruptedException {
    await(() -> members.stream().allMatch(member -> member.answersOk("/ready")));
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (secondsSince(start) > PATIENCE.toSeconds()) {
        throw new IllegalStateException("The servers did not answer within " + PATIENCE + ".");
      }
      Thread.sleep(RETRY_PAUSE.toMillis());
    }
  }

  private static double secondsSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  private static void print(List<Double> alone, List<Double> replicated) {
    System.out.println("| clients | single server, commits/s | three members, commits/s | ratio |");
    System.out.println("| ---: | ---: | ---: | ---: |");
    for (int i = 0; i < CLIENTS.size(); i++) {
      System.out.printf(
          Locale.ROOT,
          "| %d | %,.0f | %,.0f | %.2f |%n",
          CLIENTS.get(i),
          alone.get(i),
          replicated.get(i),
          replicated.get(i) / alone.get(i));
    }
    System.out.println();
  }

  private static void printPauses(String cause, List<Double> pauses) {
    for (double pause : pauses) {
      System.out.printf(
          Locale.ROOT, "Writes paused for %.2f s when the leader %s.%n", pause, cause);
    }
  }
}
