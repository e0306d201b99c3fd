package io.stridegraph.compliance;

import io.stridegraph.StrideGraph;
import io.stridegraph.structure.GraphContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.TestHelper;
import org.apache.tinkerpop.gremlin.features.StepDefinition;
import org.apache.tinkerpop.gremlin.features.World;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.io.graphml.GraphMLResourceAccess;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONResourceAccess;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoResourceAccess;
import org.junit.rules.TemporaryFolder;

/**
 * The graphs that one run of the Gherkin scenarios works on, as a class rule. Each sample is loaded
 * once, and the scenarios that start from nothing share one graph that is emptied after each.
 */
public class ScenarioWorld extends TemporaryFolder implements World {
  /** Scenarios that no graph but TinkerGraph can pass: they need its services or its order. */
  static final String PORTABLE =
      "not @TinkerServiceRegistry and not @InsertionOrderingRequired and not @GraphComputerOnly";

  // Cucumber makes its object factory by reflection, so the factory has to find the world here.
  private static ScenarioWorld current;

  private final Map<String, Object> settings;
  private final Map<GraphData, Graph> samples = new EnumMap<>(GraphData.class);
  private boolean commits;
  private Consumer<Graph> beforeLoad = graph -> {};
  private Consumer<Graph> afterCommit = graph -> {};
  private Graph scratch;
  private boolean onScratch;
  private CompilerCoverage coverage;

  ScenarioWorld(Map<String, Object> settings) {
    this.settings = settings;
  }

  /** Commits after every step, and reopens each graph once it is loaded. */
  ScenarioWorld committing() {
    commits = true;
    return this;
  }

  /** As {@link #committing}, with indexes in place and the columns brought up to date. */
  ScenarioWorld withIndexesAndColumns() {
    beforeLoad = Samples::createIndexes;
    afterCommit = graph -> GraphContext.of(graph).database().columns().refresh(range -> {});
    return committing();
  }

  /** Also requires that the compiler takes most scenarios whole. */
  ScenarioWorld countingCompiled() {
    coverage = new CompilerCoverage();
    return this;
  }

  void noteCoverage(StepDefinition scenario) {
    if (coverage != null) {
      coverage.note(scenario);
    }
  }

  static ScenarioWorld current() {
    return current;
  }

  @Override
  protected void before() throws Throwable {
    super.before();
    scratch = open("scratch");
    beforeLoad.accept(scratch);
    setCurrent(this);
  }

  private static void setCurrent(ScenarioWorld world) {
    current = world;
  }

  @Override
  protected void after() {
    samples.values().forEach(ScenarioWorld::close);
    close(scratch);
    super.after();
    try {
      if (coverage != null) {
        coverage.report();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public GraphTraversalSource getGraphTraversalSource(GraphData sample) {
    onScratch = sample == null;
    return (onScratch ? scratch : samples.computeIfAbsent(sample, this::load)).traversal();
  }

  /**
   * Commits what a step wrote, if this world commits.
   *
   * @param mayReopen whether the scenario holds no element or traversal yet
   * @return whether the graph was reopened
   */
  boolean afterStep(boolean mayReopen) {
    if (!commits || !onScratch) {
      return false;
    }
    scratch.tx().commit();
    if (!mayReopen || !scratch.vertices().hasNext()) {
      return false;
    }
    scratch = reopen(scratch, "scratch");
    return true;
  }

  @Override
  public void afterEachScenario() {
    scratch.tx().rollback();
    // Even in a world that never commits, io() does.
    if (onScratch) {
      scratch.traversal().V().drop().iterate();
      scratch.tx().commit();
    }
  }

  @Override
  public String convertIdToScript(Object id, Class<? extends Element> type) {
    return id instanceof Long
        ? id + "L"
        : id instanceof Number ? id.toString() : '"' + id.toString() + '"';
  }

  @Override
  public String changePathToDataFile(String path) {
    try {
      String format = path.substring(path.lastIndexOf('.'));
      return (switch (format) {
            case ".kryo" ->
                TestHelper.generateTempFileFromResource(
                    GryoResourceAccess.class, "tinkerpop-modern-v3.kryo", format);
            case ".json" ->
                TestHelper.generateTempFileFromResource(
                    GraphSONResourceAccess.class, "tinkerpop-modern-v3.json", format);
            default ->
                TestHelper.generateTempFileFromResource(
                    GraphMLResourceAccess.class, "tinkerpop-modern.xml", format);
          })
          .getPath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Graph load(GraphData sample) {
    Graph graph = open(sample.name());
    beforeLoad.accept(graph);
    Samples.load(sample, graph);
    return commits ? reopen(graph, sample.name()) : graph;
  }

  private Graph reopen(Graph graph, String name) {
    graph.tx().commit();
    afterCommit.accept(graph);
    close(graph);
    return open(name);
  }

  private Graph open(String name) {
    Map<String, Object> all = new HashMap<>(settings);
    all.put("stride.directory", Path.of(getRoot().getPath(), name).toString());
    all.put("stride.cacheSize", "16m");
    return StrideGraph.open(new MapConfiguration(all));
  }

  private static void close(Graph graph) {
    try {
      graph.close();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
