package io.stridegraph.computer;

import io.stridegraph.structure.GraphContext;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.process.computer.MapReduce;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.optimization.GraphFilterStrategy;
import org.apache.tinkerpop.gremlin.process.computer.util.GraphComputerHelper;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** Collects the settings of one job, and starts it on what the submitting transaction sees. */
@SuppressWarnings({"rawtypes", "unchecked"}) // GraphComputer's own signatures are raw.
public final class StrideComputer implements GraphComputer {
  private static final int MAX_WORKERS = Math.max(16, Runtime.getRuntime().availableProcessors());

  static {
    // That strategy saves loading edges, which are never loaded here; its filter would only cost.
    TraversalStrategies.GlobalCache.registerStrategies(
        StrideComputer.class,
        TraversalStrategies.GlobalCache.getStrategies(GraphComputer.class)
            .clone()
            .removeStrategies(GraphFilterStrategy.class)
            .addStrategies(new TraversalJobStrategy()));
  }

  private final Graph original;
  private final Input input;
  private final GraphFilter filter = new GraphFilter();
  private final Set<MapReduce> mapReducers = new LinkedHashSet<>();
  private @Nullable VertexProgram program;
  private @Nullable ResultGraph resultGraph;
  private @Nullable Persist persist;
  private int workers = Runtime.getRuntime().availableProcessors();
  private boolean endsWithTransaction;
  private boolean submitted;

  /** Opens the graph that a job reads, at the moment when it is submitted. */
  interface Input {
    ComputedGraph open(boolean endsWithTransaction);
  }

  StrideComputer(Graph original, Input input) {
    this.original = original;
    this.input = input;
  }

  /** A computer on the database itself. */
  public static StrideComputer on(GraphContext context) {
    return new StrideComputer(
        context.graph(),
        endsWithTransaction -> {
          SharedSnapshot snapshot = new SharedSnapshot(context.view().frozen());
          if (endsWithTransaction) {
            closeAtEnd(context.tx(), snapshot);
          }
          return new ComputedGraph(snapshot.lease(), Selection.ALL, new ComputedValues());
        });
  }

  private static void closeAtEnd(Transaction transaction, SharedSnapshot snapshot) {
    transaction.addTransactionListener(
        new Consumer<>() {
          @Override
          public void accept(Transaction.Status status) {
            transaction.removeTransactionListener(this);
            snapshot.close();
          }
        });
  }

  @Override
  public GraphComputer configure(String key, Object value) {
    endsWithTransaction |= key.equals(TraversalJobStrategy.ENDS_WITH_TRANSACTION);
    return this;
  }

  /** Checks that the class which a user asked for is one that this computer can stand for. */
  public <C extends GraphComputer> C as(Class<C> type) {
    if (!type.isInstance(this)) {
      throw Graph.Exceptions.graphDoesNotSupportProvidedGraphComputer(type);
    }
    return type.cast(this);
  }

  @Override
  public GraphComputer result(ResultGraph resultGraph) {
    this.resultGraph = resultGraph;
    return this;
  }

  @Override
  public GraphComputer persist(Persist persist) {
    this.persist = persist;
    return this;
  }

  @Override
  public GraphComputer program(VertexProgram program) {
    this.program = program;
    return this;
  }

  @Override
  public GraphComputer mapReduce(MapReduce mapReduce) {
    mapReducers.add(mapReduce);
    return this;
  }

  @Override
  public GraphComputer workers(int workers) {
    if (workers < 1) {
      throw new IllegalArgumentException(
          "A computer needs at least 1 worker, not " + workers + ".");
    }
    this.workers = workers;
    return this;
  }

  @Override
  public GraphComputer vertices(Traversal<Vertex, Vertex> vertexFilter) {
    filter.setVertexFilter(vertexFilter);
    return this;
  }

  @Override
  public GraphComputer edges(Traversal<Vertex, Edge> edgeFilter) {
    filter.setEdgeFilter(edgeFilter);
    return this;
  }

  @Override
  public GraphComputer vertexProperties(Traversal<Vertex, ? extends Property<?>> propertyFilter) {
    filter.setVertexPropertyFilter(propertyFilter);
    return this;
  }

  @Override
  public Future<ComputerResult> submit() {
    if (submitted) {
      throw Exceptions.computerHasAlreadyBeenSubmittedAVertexProgram();
    }
    submitted = true;
    if (program != null) {
      GraphComputerHelper.validateProgramOnComputer(this, program);
      mapReducers.addAll(program.getMapReducers());
    } else if (mapReducers.isEmpty()) {
      throw Exceptions.computerHasNoVertexProgramNorMapReducers();
    }
    if (workers > MAX_WORKERS) {
      throw Exceptions.computerRequiresMoreWorkersThanSupported(workers, MAX_WORKERS);
    }
    Optional<VertexProgram> preferring = Optional.ofNullable(program);
    Outcome outcome =
        new Outcome(
            original,
            GraphComputerHelper.getResultGraphState(preferring, Optional.ofNullable(resultGraph)),
            GraphComputerHelper.getPersistState(preferring, Optional.ofNullable(persist)));
    return new Job(program, (Set) mapReducers, filter, workers)
        .start(input.open(endsWithTransaction), outcome);
  }

  @Override
  public Features features() {
    return new ComputerFeatures();
  }

  @Override
  public String toString() {
    return StringFactory.graphComputerString(this);
  }

  /** A program may write its compute keys on vertices, and nothing else. */
  public static final class ComputerFeatures implements Features {
    @Override
    public int getMaxWorkers() {
      return MAX_WORKERS;
    }

    @Override
    public boolean supportsVertexAddition() {
      return false;
    }

    @Override
    public boolean supportsVertexRemoval() {
      return false;
    }

    @Override
    public boolean supportsVertexPropertyRemoval() {
      return false;
    }

    @Override
    public boolean supportsEdgeAddition() {
      return false;
    }

    @Override
    public boolean supportsEdgeRemoval() {
      return false;
    }

    @Override
    public boolean supportsEdgePropertyAddition() {
      return false;
    }

    @Override
    public boolean supportsEdgePropertyRemoval() {
      return false;
    }
  }
}
