package io.stridegraph.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.history.Attempt.Append;
import io.stridegraph.history.Attempt.Operation;
import io.stridegraph.history.Attempt.Read;
import io.stridegraph.history.Attempt.Result;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/**
 * Clients that run random transactions on a few lists at a time. The seed fixes what each does, and
 * not how they interleave. {@code -Dtransactions} and {@code -Dseed} make a run longer or other.
 */
public final class Workload {
  private static final int CLIENTS = 8;
  private static final int MAX_OPERATIONS = 4;
  private static final int LIVE_KEYS = 12;

  /** A new key replaces the oldest after so many transactions, which keeps the lists short. */
  private static final int TRANSACTIONS_PER_KEY = 10;

  /** One client's way to the database. */
  public interface Connection extends AutoCloseable {
    /**
     * Runs one transaction and tries to commit it.
     *
     * @param steps its requests, each of which may be given the transaction's source
     */
    Result transact(List<Step> steps);

    @Override
    default void close() {}
  }

  /** One request. A read may be sent again after an error. */
  public record Step(boolean reads, Consumer<GraphTraversalSource> request) {}

  private final int transactions;
  private final long seed = Long.getLong("seed", 1);
  private final AtomicInteger started = new AtomicInteger();
  private final AtomicInteger lastValue = new AtomicInteger();
  private final List<Attempt> history = Collections.synchronizedList(new ArrayList<>());

  public Workload(int usualTransactions) {
    transactions = Integer.getInteger("transactions", usualTransactions);
  }

  public long seed() {
    return seed;
  }

  public int size() {
    return transactions;
  }

  public int finished() {
    return history.size();
  }

  public List<Attempt> history() {
    return history;
  }

  /** Starts the clients. The result is there when they have run all transactions. */
  public CompletableFuture<Void> start(Supplier<Connection> connections) {
    SplittableRandom seeds = new SplittableRandom(seed);
    return CompletableFuture.allOf(
        Stream.generate(seeds::split)
            .limit(CLIENTS)
            .map(
                random ->
                    CompletableFuture.runAsync(
                        () -> runClient(connections, random), work -> new Thread(work).start()))
            .toArray(CompletableFuture<?>[]::new));
  }

  /** Reads every list once more, checks the history, and prints what it found. */
  public Map<Anomaly, HistoryChecker.Finding> check(String name, GraphTraversalSource g) {
    List<Read> endStates =
        IntStream.range(0, transactions / TRANSACTIONS_PER_KEY + LIVE_KEYS)
            .mapToObj(key -> Lists.read(g, key))
            .toList();
    Map<Anomaly, HistoryChecker.Finding> findings = HistoryChecker.check(history, endStates);
    Map<Result, Long> results =
        history.stream()
            .collect(Collectors.groupingBy(Attempt::result, TreeMap::new, Collectors.counting()));
    System.out.printf(
        "%s, seed %d: %s, anomalies %s%n",
        name,
        seed,
        results,
        findings.entrySet().stream()
            .map(found -> found.getKey() + "=" + found.getValue().count())
            .toList());
    assertThat(results.get(Result.COMMITTED)).as("commits").isGreaterThan(transactions / 10);
    return findings;
  }

  private void runClient(Supplier<Connection> connections, SplittableRandom random) {
    try (Connection connection = connections.get()) {
      for (int number = started.getAndIncrement();
          number < transactions;
          number = started.getAndIncrement()) {
        List<Operation> operations = new ArrayList<>();
        List<Step> steps = new ArrayList<>();
        for (int i = random.nextInt(MAX_OPERATIONS); i >= 0; i--) {
          int key = number / TRANSACTIONS_PER_KEY + random.nextInt(LIVE_KEYS);
          if (random.nextBoolean()) {
            steps.add(new Step(true, g -> operations.add(Lists.read(g, key))));
          } else {
            Append append = new Append(key, lastValue.incrementAndGet());
            steps.add(
                new Step(
                    false,
                    g -> {
                      operations.add(append);
                      Lists.append(g, append);
                    }));
          }
        }
        history.add(new Attempt(connection.transact(steps), operations));
      }
    }
  }
}
