package io.stridegraph.computer;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.process.computer.MapReduce;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.util.ComputerGraph;
import org.apache.tinkerpop.gremlin.process.computer.util.DefaultComputerResult;
import org.jspecify.annotations.Nullable;

/** Runs a vertex program to its end and then the map-reduce jobs, on a thread of its own. */
final class Job {
  private final @Nullable VertexProgram<?> program;
  private final Set<MapReduce<?, ?, ?, ?, ?>> mapReducers;
  private final GraphFilter filter;
  private final int workerCount;
  private final JobMemory memory;

  Job(
      @Nullable VertexProgram<?> program,
      Set<MapReduce<?, ?, ?, ?, ?>> mapReducers,
      GraphFilter filter,
      int workerCount) {
    this.program = program;
    this.mapReducers = mapReducers;
    this.filter = filter;
    this.workerCount = workerCount;
    this.memory = new JobMemory(program, mapReducers);
  }

  /** Takes over the input, and closes it unless it lives on in the result. */
  Future<ComputerResult> start(ComputedGraph input, Outcome outcome) {
    JobFuture future =
        new JobFuture(
            () -> {
              ComputedGraph computed = compute(input);
              Memory result = memory.asImmutable();
              return () -> new DefaultComputerResult(outcome.deliver(computed), result);
            },
            input::close);
    Thread thread = new Thread(future.task(), "stride-computer");
    thread.setDaemon(true);
    thread.start();
    return future;
  }

  private ComputedGraph compute(ComputedGraph input) throws InterruptedException {
    long start = System.currentTimeMillis();
    ComputedGraph graph = input.filtered(filter);
    try (Workers workers = new Workers(workerCount)) {
      if (program != null) {
        graph = graph.writable(program.getVertexComputeKeys());
        iterate(program, graph, workers);
        graph = graph.sealed();
      }
      for (MapReduce<?, ?, ?, ?, ?> mapReduce : mapReducers) {
        MapReduceRun.run(mapReduce, graph, workers, memory);
      }
    }
    memory.finish(System.currentTimeMillis() - start);
    return graph;
  }

  private <M> void iterate(VertexProgram<M> master, ComputedGraph graph, Workers workers)
      throws InterruptedException {
    MessageBoard<M> board = new MessageBoard<>(graph, master.getMessageCombiner().orElse(null));
    master.setup(memory);
    while (true) {
      // Cloned for every iteration, since terminate() may have changed the master's state.
      List<Runnable> tasks = new ArrayList<>();
      List<WorkerMemory> shares = new ArrayList<>();
      Workers.Range vertices = workers.share(graph.vertexEnd());
      for (int worker = 0; worker < workerCount; worker++) {
        VertexProgram<M> copy = master.clone();
        WorkerMemory share = memory.forWorker();
        VertexMessenger<M> messenger = new VertexMessenger<>(board);
        shares.add(share);
        tasks.add(
            () -> {
              copy.workerIterationStart(share.asImmutable());
              vertices.forEach(
                  address -> {
                    ComputedVertex vertex = graph.vertexAt(address);
                    if (vertex != null) {
                      copy.execute(
                          ComputerGraph.vertexProgram(vertex, copy), messenger.at(vertex), share);
                    }
                  });
              copy.workerIterationEnd(share.asImmutable());
            });
      }
      workers.run(tasks);
      shares.forEach(memory::merge);
      board.deliver();
      if (master.terminate(memory)) {
        return;
      }
      memory.incrIteration();
    }
  }
}
