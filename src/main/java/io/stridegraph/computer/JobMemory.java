package io.stridegraph.computer;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.MapReduce;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.MemoryComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/**
 * A job's memory as its master sees it, between iterations. It needs no lock: while workers run it
 * does not change, and what they add is merged afterwards.
 */
final class JobMemory implements Memory.Admin {
  private final Map<String, MemoryComputeKey<Object>> declared = new HashMap<>();
  private final Map<String, @Nullable Object> values = new HashMap<>();
  private int iteration;
  private long runtimeMillis;

  @SuppressWarnings("unchecked")
  JobMemory(@Nullable VertexProgram<?> program, Set<MapReduce<?, ?, ?, ?, ?>> mapReducers) {
    if (program != null) {
      program.getMemoryComputeKeys().forEach(key -> declared.put(key.getKey(), key));
    }
    for (MapReduce<?, ?, ?, ?, ?> mapReduce : mapReducers) {
      String name = mapReduce.getMemoryKey();
      declared.put(name, MemoryComputeKey.of(name, Operator.assign, false, false));
    }
  }

  MemoryComputeKey<Object> declaration(String name) {
    MemoryComputeKey<Object> key = declared.get(name);
    if (key == null) {
      throw GraphComputer.Exceptions.providedKeyIsNotAMemoryComputeKey(name);
    }
    return key;
  }

  WorkerMemory forWorker() {
    Map<String, @Nullable Object> broadcast = new HashMap<>(values);
    broadcast.keySet().removeIf(name -> !declaration(name).isBroadcast());
    return new WorkerMemory(this, broadcast);
  }

  void merge(WorkerMemory worker) {
    worker.added().forEach((name, value) -> reduce(values, declaration(name), value));
  }

  static void reduce(
      Map<String, @Nullable Object> into, MemoryComputeKey<Object> key, @Nullable Object value) {
    Object earlier = into.get(key.getKey());
    into.put(key.getKey(), earlier == null ? value : key.getReducer().apply(earlier, value));
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
  static <R> R read(Map<String, @Nullable Object> from, String name) {
    Object value = from.get(name);
    if (value == null && !from.containsKey(name)) {
      throw Exceptions.memoryDoesNotExist(name);
    }
    return (R) value;
  }

  void finish(long runtimeMillis) {
    values.keySet().removeIf(name -> declaration(name).isTransient());
    setRuntime(runtimeMillis);
  }

  @Override
  public Set<String> keys() {
    return Set.copyOf(values.keySet());
  }

  @Override
  public boolean exists(String name) {
    return values.containsKey(name);
  }

  @Override
  @SuppressWarnings("TypeParameterUnusedInFormals")
  public <R> R get(String name) {
    return read(values, name);
  }

  @Override
  public void set(String name, @Nullable Object value) {
    values.put(declaration(name).getKey(), value);
  }

  @Override
  public void add(String name, @Nullable Object value) {
    throw Exceptions.memoryAddOnlyDuringVertexProgramExecute(declaration(name).getKey());
  }

  @Override
  public int getIteration() {
    return iteration;
  }

  @Override
  public void setIteration(int iteration) {
    this.iteration = iteration;
  }

  @Override
  public long getRuntime() {
    return runtimeMillis;
  }

  @Override
  public void setRuntime(long runtimeMillis) {
    this.runtimeMillis = runtimeMillis;
  }

  @Override
  public String toString() {
    return StringFactory.memoryString(this);
  }
}
