package io.stridegraph.computer;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.MemoryComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.util.ImmutableMemory;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** One worker's memory in one iteration: it reads the broadcast values, and adds to its own. */
final class WorkerMemory implements Memory {
  private final JobMemory job;
  private final Map<String, @Nullable Object> broadcast;
  private final Map<String, @Nullable Object> added = new HashMap<>();
  // Copies, since a reducer may hold a traversal, which only one thread can run.
  private final Map<String, MemoryComputeKey<Object>> reducers = new HashMap<>();

  WorkerMemory(JobMemory job, Map<String, @Nullable Object> broadcast) {
    this.job = job;
    this.broadcast = broadcast;
  }

  Map<String, @Nullable Object> added() {
    return added;
  }

  Memory asImmutable() {
    return new ImmutableMemory(this);
  }

  @Override
  public Set<String> keys() {
    return Collections.unmodifiableSet(broadcast.keySet());
  }

  @Override
  @SuppressWarnings("TypeParameterUnusedInFormals")
  public <R> R get(String name) {
    return JobMemory.read(broadcast, name);
  }

  @Override
  public void set(String name, @Nullable Object value) {
    throw Exceptions.memorySetOnlyDuringVertexProgramSetUpAndTerminate(
        job.declaration(name).getKey());
  }

  @Override
  public void add(String name, @Nullable Object value) {
    JobMemory.reduce(
        added, reducers.computeIfAbsent(name, key -> job.declaration(key).clone()), value);
  }

  @Override
  public int getIteration() {
    return job.getIteration();
  }

  @Override
  public long getRuntime() {
    return job.getRuntime();
  }

  @Override
  public String toString() {
    return StringFactory.memoryString(this);
  }
}
