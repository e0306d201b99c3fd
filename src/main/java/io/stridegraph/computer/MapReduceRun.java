package io.stridegraph.computer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.tinkerpop.gremlin.process.computer.KeyValue;
import org.apache.tinkerpop.gremlin.process.computer.MapReduce;
import org.apache.tinkerpop.gremlin.process.computer.MapReduce.Stage;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.util.ComputerGraph;

/** Runs one map-reduce job. Combining is left out: nothing travels between machines. */
final class MapReduceRun<K1, V1, K2, V2> {
  private final MapReduce<K1, V1, K2, V2, ?> master;
  private final Workers workers;

  private interface Task<K1, V1, K2, V2, O> {
    void run(MapReduce<K1, V1, K2, V2, ?> copy, int number, List<O> output);
  }

  private MapReduceRun(MapReduce<K1, V1, K2, V2, ?> master, Workers workers) {
    this.master = master;
    this.workers = workers;
  }

  @SuppressWarnings("unchecked") // With no reduce stage, the map stage's types are the result's.
  static <K1, V1, K2, V2> void run(
      MapReduce<K1, V1, K2, V2, ?> job, ComputedGraph graph, Workers workers, Memory.Admin memory)
      throws InterruptedException {
    MapReduceRun<K1, V1, K2, V2> run = new MapReduceRun<>(job, workers);
    List<KeyValue<K1, V1>> mapped = sorted(run.map(graph), job.getMapKeySort());
    List<?> result =
        job.doStage(Stage.REDUCE) ? sorted(run.reduce(mapped), job.getReduceKeySort()) : mapped;
    job.addResultToMemory(memory, ((List<KeyValue<K2, V2>>) result).iterator());
  }

  private List<KeyValue<K1, V1>> map(ComputedGraph graph) throws InterruptedException {
    return stage(
        Stage.MAP,
        graph.vertexEnd(),
        (copy, address, output) -> {
          ComputedVertex vertex = graph.vertexAt(address);
          if (vertex != null) {
            copy.map(
                ComputerGraph.mapReduce(vertex),
                (key, value) -> output.add(new KeyValue<>(key, value)));
          }
        });
  }

  private List<KeyValue<K2, V2>> reduce(List<KeyValue<K1, V1>> mapped) throws InterruptedException {
    Map<K1, List<V1>> byKey = new LinkedHashMap<>();
    mapped.forEach(
        pair ->
            byKey.computeIfAbsent(pair.getKey(), unused -> new ArrayList<>()).add(pair.getValue()));
    List<Map.Entry<K1, List<V1>>> groups = new ArrayList<>(byKey.entrySet());
    return stage(
        Stage.REDUCE,
        groups.size(),
        (copy, group, output) ->
            copy.reduce(
                groups.get(group).getKey(),
                groups.get(group).getValue().iterator(),
                (key, value) -> output.add(new KeyValue<>(key, value))));
  }

  private <O> List<O> stage(Stage stage, int end, Task<K1, V1, K2, V2, O> task)
      throws InterruptedException {
    Workers.Range numbers = workers.share(end);
    List<List<O>> outputs = new ArrayList<>();
    List<Runnable> tasks = new ArrayList<>();
    for (int worker = 0; worker < workers.count(); worker++) {
      MapReduce<K1, V1, K2, V2, ?> copy = master.clone();
      List<O> output = new ArrayList<>();
      outputs.add(output);
      tasks.add(
          () -> {
            copy.workerStart(stage);
            numbers.forEach(number -> task.run(copy, number, output));
            copy.workerEnd(stage);
          });
    }
    workers.run(tasks);
    List<O> all = new ArrayList<>();
    outputs.forEach(all::addAll);
    return all;
  }

  private static <K, V> List<KeyValue<K, V>> sorted(
      List<KeyValue<K, V>> pairs, Optional<Comparator<K>> order) {
    order.ifPresent(keys -> pairs.sort(Comparator.comparing(KeyValue::getKey, keys)));
    return pairs;
  }
}
