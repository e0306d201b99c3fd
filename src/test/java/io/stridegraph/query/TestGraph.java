package io.stridegraph.query;

import io.stridegraph.StrideGraph;
import io.stridegraph.index.IndexCheck;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.Database;
import io.stridegraph.tx.GraphView;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.CountStrategy;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.api.Assertions;

/** A Stride graph that a test can index, reopen and inspect in a line each. */
public final class TestGraph implements AutoCloseable {
  private final Path directory;
  private StrideGraph graph;

  public TestGraph(Path directory) {
    this.directory = directory;
    graph = StrideGraph.open(directory);
  }

  /** What decides the right answer: an unindexed TinkerGraph, without the faulty strategy. */
  public static GraphTraversalSource reference() {
    BaseConfiguration configuration = new BaseConfiguration();
    configuration.setProperty(TinkerGraph.GREMLIN_TINKERGRAPH_VERTEX_ID_MANAGER, "LONG");
    return reference(TinkerGraph.open(configuration));
  }

  @SuppressWarnings("unchecked") // TinkerPop's varargs of a generic type.
  public static GraphTraversalSource reference(Graph tinkerGraph) {
    return tinkerGraph.traversal().withoutStrategies(CountStrategy.class);
  }

  public static List<String> sorted(Traversal<?, ?> traversal) {
    return traversal.toStream().map(String::valueOf).sorted().toList();
  }

  public static Traversal<?, ?> parse(GraphTraversalSource g, String gremlin) {
    return (Traversal<?, ?>) GremlinQueryParser.parse(gremlin, new GremlinAntlrToJava(g));
  }

  /** Runs a script, and returns its results as sorted text. */
  public String run(String gremlin) {
    return sorted(parse(g(), gremlin)).toString();
  }

  public StrideGraph graph() {
    return graph;
  }

  public GraphTraversalSource g() {
    return graph.traversal();
  }

  public Database database() {
    return GraphContext.of(graph).database();
  }

  public void commit() {
    graph.tx().commit();
  }

  public void reopen() {
    graph.close();
    graph = StrideGraph.open(directory);
  }

  /** Takes words such as {@code vertex person name,age unique}, with {@code -} for any label. */
  public void createIndex(String words) {
    g().call("stride.index.create", indexArguments(words)).iterate();
  }

  public static Map<String, Object> indexArguments(String words) {
    String[] parts = words.split(" ");
    Map<String, Object> arguments = new HashMap<>();
    arguments.put("on", parts[0]);
    if (!parts[1].equals("-")) {
      arguments.put("label", parts[1]);
    }
    arguments.put("keys", List.of(parts[2].split(",")));
    arguments.put("unique", parts.length > 3);
    return arguments;
  }

  /** Runs something in this thread's transaction, and counts the pages that it asks for. */
  public long reads(Runnable work) {
    GraphView view = GraphContext.of(graph).view();
    long before = view.pages().reads();
    work.run();
    return view.pages().reads() - before;
  }

  public void assertIndexesMatchRecords() {
    try (GraphView view = database().view()) {
      for (StoredIndex index : view.indexes().indexes()) {
        index.tree().verify(view.pages(), page -> {}, Assertions::fail);
        IndexCheck.compare(view.pages(), view.tokens()::name, index, Assertions::fail);
      }
    }
  }

  @Override
  public void close() {
    graph.close();
  }
}
