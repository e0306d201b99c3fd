package io.stridegraph;

import io.stridegraph.admin.socket.AdminListener;
import io.stridegraph.algorithm.ComponentsService;
import io.stridegraph.algorithm.PageRankService;
import io.stridegraph.algorithm.path.PathService;
import io.stridegraph.computer.StrideComputer;
import io.stridegraph.config.Setting;
import io.stridegraph.config.Settings;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.internal.OpenDatabase;
import io.stridegraph.isolation.IsolationStrategy;
import io.stridegraph.query.gremlin.StrideStrategies;
import io.stridegraph.service.ColumnServices;
import io.stridegraph.service.IndexServices;
import io.stridegraph.service.SchemaService;
import io.stridegraph.service.SearchService;
import io.stridegraph.service.StoreInfo;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.structure.StrideFeatures;
import io.stridegraph.structure.StrideVariables;
import io.stridegraph.tx.Database;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.service.ServiceRegistry;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/**
 * A durable graph in a directory. One instance serves all threads, each with a transaction of its
 * own, which opens at the first read or write and sees one snapshot until it ends.
 */
@Graph.OptIn(Graph.OptIn.SUITE_STRUCTURE_STANDARD)
@Graph.OptIn(Graph.OptIn.SUITE_PROCESS_EMBEDDED_STANDARD)
@Graph.OptIn(Graph.OptIn.SUITE_PROCESS_EMBEDDED_COMPUTER)
public final class StrideGraph implements Graph {
  static {
    TraversalStrategies.GlobalCache.registerStrategies(
        StrideGraph.class, StrideStrategies.defaults().addStrategies(IsolationStrategy.instance()));
  }

  private final Configuration configuration;
  private final Database database;
  private final GraphContext context;
  private final Features features;
  private final AdminListener adminListener;
  private final ServiceRegistry services = new ServiceRegistry();

  private StrideGraph(Configuration configuration, Database database) {
    this.configuration = configuration;
    this.database = database;
    context = new GraphContext(this, database);
    features = new StrideFeatures(context);
    adminListener = AdminListener.start(database);
    services.registerService(new PathService(context));
    services.registerService(new PageRankService(context));
    services.registerService(new ComponentsService(context));
    StoreInfo.register(services, database);
    SchemaService.register(services, context);
    IndexServices.register(services, context);
    SearchService.register(services, context);
    ColumnServices.register(services, context);
  }

  /** Opens the database in a directory with the default settings, and creates it if need be. */
  public static StrideGraph open(Path directory) {
    return open(configurationOf(directory));
  }

  /** Opens the database that {@code stride.directory} names. {@code GraphFactory} calls this. */
  public static StrideGraph open(Configuration configuration) {
    if (configuration instanceof OpenDatabase open) {
      return new StrideGraph(
          configurationOf(open.database().settings().directory()), open.database());
    }
    Settings settings = Settings.of(configuration);
    Database database = Database.open(settings, LocalDisk.INSTANCE, Database.BACKGROUND_THREADS);
    database.startUpkeep();
    if (!settings.readOnly()) {
      database.indexAdmin().resumeBuilds();
    }

    return new StrideGraph(configuration, database);
  }

  private static Configuration configurationOf(Path directory) {
    Configuration configuration = new BaseConfiguration();
    configuration.setProperty(GRAPH, StrideGraph.class.getName());
    // Escaped, so that a path is never taken for a variable.
    configuration.setProperty(Setting.DIRECTORY.key(), directory.toString().replace("${", "$${"));
    return configuration;
  }

  /**
   * Runs work in a new transaction and commits it. After a conflict the work runs again, up to
   * {@code stride.maxRetries} times, so it should have no effect outside the graph. Any other
   * exception rolls back. A traversal that the work returns unstarted is iterated first.
   *
   * @return what the run that committed returned
   */
  public <T extends @Nullable Object> T transact(Function<GraphTraversalSource, T> work) {
    return context.tx().transact(() -> run(work));
  }

  /**
   * Like {@link #transact}, but it does not wait for the disk, so one thread can keep many commits
   * in flight. The work, with any retries, runs in the calling thread before this returns, and sees
   * all commits before it, also those still in flight. Other transactions see it once it is
   * durable.
   *
   * @return a future that completes once the commit is durable, or with what {@code transact} would
   *     throw. Its dependent actions run on the thread that acknowledges all commits of this graph,
   *     so they must not wait for one. Cancelling it takes nothing back.
   */
  public <T extends @Nullable Object> CompletableFuture<T> transactAsync(
      Function<GraphTraversalSource, T> work) {
    return context.tx().transactAsync(() -> run(work));
  }

  private <T extends @Nullable Object> T run(Function<GraphTraversalSource, T> work) {
    T result = work.apply(traversal());
    if (result instanceof Traversal<?, ?> traversal && !traversal.asAdmin().isLocked()) {
      traversal.iterate();
    }
    return result;
  }

  /** Describes the committed state, as {@code g.call('stride.info')} does. */
  public Map<String, Object> info() {
    return StoreInfo.of(database);
  }

  public Metrics metrics() {
    return new Metrics(database);
  }

  @Override
  public Vertex addVertex(Object... keyValues) {
    return context.addVertex(keyValues);
  }

  @Override
  public Iterator<Vertex> vertices(Object... vertexIds) {
    return context.vertices(vertexIds);
  }

  @Override
  public Iterator<Edge> edges(Object... edgeIds) {
    return context.edges(edgeIds);
  }

  @Override
  public Transaction tx() {
    return context.tx();
  }

  @Override
  public <C extends GraphComputer> C compute(Class<C> graphComputerClass) {
    return StrideComputer.on(context).as(graphComputerClass);
  }

  @Override
  public GraphComputer compute() {
    return StrideComputer.on(context);
  }

  @Override
  public Variables variables() {
    return new StrideVariables(context);
  }

  @Override
  public Configuration configuration() {
    return configuration;
  }

  @Override
  public Features features() {
    return features;
  }

  @Override
  public ServiceRegistry getServiceRegistry() {
    return services;
  }

  /**
   * Ends the calling thread's transaction as its {@code onClose} says, by default with a rollback,
   * and closes the files. Other threads' uncommitted changes are lost. Closing twice is harmless.
   */
  @Override
  public void close() {
    tx().close();
    try (database;
        adminListener) {
      services.close();
      context.tx().abandonAll();
    }
  }

  @Override
  public String toString() {
    return StringFactory.graphString(this, database.settings().directory().toString());
  }
}
