package io.stridegraph.history;

import io.stridegraph.history.Attempt.Append;
import io.stridegraph.history.Attempt.Operation;
import io.stridegraph.history.Attempt.Read;
import io.stridegraph.history.Attempt.Result;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the anomalies in a history of appends to lists, as Jepsen's Elle does. A list shows the
 * order of its appends, so its last state and the reads give every dependency between transactions.
 */
public final class HistoryChecker {
  /** How often an anomaly was found, with the first case. */
  public record Finding(int count, String example) {}

  private final List<Attempt> history;
  private final Map<Integer, Read> endStates;
  private final Map<Integer, Integer> writers = new HashMap<>();

  /** The appends after which their transaction appended to the same list again. */
  private final Set<Integer> intermediate = new HashSet<>();

  private final Set<Integer> stored = new HashSet<>();
  private final DependencyGraph graph;
  private final Map<Anomaly, Finding> findings = new EnumMap<>(Anomaly.class);

  private HistoryChecker(List<Attempt> history, Map<Integer, Read> endStates) {
    this.history = history;
    this.endStates = endStates;
    this.graph = new DependencyGraph(history.size());
  }

  /** Takes the attempts, and a read of every key from after the last of them had ended. */
  public static Map<Anomaly, Finding> check(List<Attempt> history, Collection<Read> endStates) {
    HistoryChecker checker =
        new HistoryChecker(
            history, endStates.stream().collect(Collectors.toMap(Read::key, read -> read)));
    IntStream.range(0, history.size()).forEach(checker::noteWriter);
    endStates.forEach(checker::checkEndState);
    IntStream.range(0, history.size()).forEach(checker::checkAttempt);
    checker.graph.findCycles(
        (anomaly, members) ->
            checker.report(anomaly, () -> members.stream().limit(20).map(history::get).toList()));
    return checker.findings;
  }

  private void noteWriter(int number) {
    Map<Integer, Integer> latest = new HashMap<>();
    for (Append append : appendsOf(history.get(number))) {
      writers.put(append.value(), number);
      Optional.ofNullable(latest.put(append.key(), append.value())).ifPresent(intermediate::add);
    }
  }

  private void checkEndState(Read end) {
    checkValues(end);
    Integer previous = null;
    for (int value : end.values()) {
      if (!stored.add(value)) {
        report(Anomaly.DUPLICATE, () -> end);
      }
      Integer writer = writers.get(value);
      if (previous != null && writer != null) {
        graph.add(previous, writer, DependencyGraph.Kind.WW);
      }
      previous = writer;
    }
  }

  private void checkValues(Read read) {
    if (read.lists().size() > 1) {
      report(Anomaly.DUPLICATE, () -> read);
    }
    for (int value : read.values()) {
      Integer writer = writers.get(value);
      if (writer == null) {
        report(Anomaly.INCOMPATIBLE_READ, () -> read);
      } else if (history.get(writer).result() == Result.FAILED) {
        report(Anomaly.G1A, () -> List.of(read, history.get(writer)));
      }
    }
  }

  private void checkAttempt(int number) {
    Attempt attempt = history.get(number);
    List<Append> appends = appendsOf(attempt);
    long there = appends.stream().map(Append::value).filter(stored::contains).count();
    if (there > 0 && there < appends.size()) {
      report(Anomaly.HALF_TRANSACTION, () -> attempt);
    } else if (there < appends.size() && attempt.result() == Result.COMMITTED) {
      report(Anomaly.LOST_WRITE, () -> attempt);
    }
    boolean committed = attempt.result() == Result.COMMITTED || there > 0;
    Map<Integer, List<Integer>> own = new HashMap<>();
    Map<Integer, List<Integer>> firstSeen = new HashMap<>();
    for (Operation operation : attempt.operations()) {
      List<Integer> appended = own.computeIfAbsent(operation.key(), key -> new ArrayList<>());
      if (operation instanceof Append append) {
        appended.add(append.value());
      } else if (operation instanceof Read read) {
        List<Integer> all = read.values();
        List<Integer> others = all.subList(0, Math.max(0, all.size() - appended.size()));
        if (!all.subList(others.size(), all.size()).equals(appended)
            || !firstSeen.computeIfAbsent(read.key(), key -> others).equals(others)) {
          report(Anomaly.INTERNAL, () -> attempt);
        } else {
          checkRead(
              number,
              committed,
              new Read(read.key(), read.lists().size() > 1 ? read.lists() : List.of(others)));
        }
      }
    }
  }

  /** A transaction that failed must have read sound states too, but has no place in the order. */
  private void checkRead(int reader, boolean committed, Read read) {
    checkValues(read);
    List<Integer> seen = read.values();
    List<Integer> end = endStates.get(read.key()).values();
    if (seen.size() > end.size() || !end.subList(0, seen.size()).equals(seen)) {
      report(Anomaly.INCOMPATIBLE_READ, () -> List.of(read, end));
      return;
    }
    Integer last = seen.isEmpty() ? null : seen.get(seen.size() - 1);
    if (intermediate.contains(last)) {
      report(Anomaly.G1B, () -> List.of(read, history.get(writers.get(last))));
    }
    if (committed && writers.containsKey(last)) {
      graph.add(writers.get(last), reader, DependencyGraph.Kind.WR);
    }
    if (committed && seen.size() < end.size() && writers.containsKey(end.get(seen.size()))) {
      graph.add(reader, writers.get(end.get(seen.size())), DependencyGraph.Kind.RW);
    }
  }

  private void report(Anomaly anomaly, Supplier<?> example) {
    findings.compute(
        anomaly,
        (unused, before) ->
            before == null
                ? new Finding(1, example.get().toString())
                : new Finding(before.count() + 1, before.example()));
  }

  private static List<Append> appendsOf(Attempt attempt) {
    return attempt.operations().stream()
        .filter(Append.class::isInstance)
        .map(Append.class::cast)
        .toList();
  }
}
