package io.stridegraph.benchmarks.harness;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The results of all engines in one run. */
public final class Results {
  private final Map<Engine, Map<String, Result>> byEngine = new EnumMap<>(Engine.class);

  void add(Engine engine, Result result) {
    byEngine.computeIfAbsent(engine, unused -> new HashMap<>()).put(result.name(), result);
  }

  public Optional<Result> get(Engine engine, String name) {
    return Optional.ofNullable(byEngine.getOrDefault(engine, Map.of()).get(name));
  }

  List<Engine> engines() {
    return List.copyOf(byEngine.keySet());
  }

  /** The results in one case, in the order of the engines. */
  Map<Engine, Result> row(Case row) {
    Map<Engine, Result> found = new EnumMap<>(Engine.class);
    engines()
        .forEach(engine -> get(engine, row.name()).ifPresent(result -> found.put(engine, result)));
    return found;
  }

  /** Stride's lead over the best of some peers (all, if the list is empty). */
  Optional<Double> lead(Case row, List<Engine> peers) {
    return get(Engine.STRIDE, row.name())
        .flatMap(
            own ->
                row(row).entrySet().stream()
                    .filter(peer -> peer.getKey() != Engine.STRIDE)
                    .filter(peer -> peers.isEmpty() || peers.contains(peer.getKey()))
                    .map(
                        peer ->
                            own.overBudget()
                                ? 0
                                : row.unit().lead(own.value(), peer.getValue().value()))
                    .min(Double::compare));
  }

  boolean agree(Case row) {
    return row(row).values().stream()
            .map(Result::answer)
            .filter(answer -> !answer.isEmpty())
            .distinct()
            .count()
        <= 1;
  }
}
