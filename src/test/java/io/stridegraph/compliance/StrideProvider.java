package io.stridegraph.compliance;

import io.stridegraph.StrideGraph;
import java.io.File;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.AbstractGraphProvider;
import org.apache.tinkerpop.gremlin.LoadGraphWith;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** Gives each test of TinkerPop's suites a database of its own, with its sample committed. */
@SuppressWarnings("rawtypes")
public class StrideProvider extends AbstractGraphProvider {
  // These copy a vertex with several values under one key, by the graph's default cardinality.
  private static final Set<String> NEED_LISTS =
      Set.of("shouldAttachWithCreateMethod", "testAttachableCreateMethod");

  @Override
  public Map<String, Object> getBaseConfiguration(
      String graphName, Class<?> test, String method, GraphData sample) {
    Map<String, Object> settings = new HashMap<>();
    settings.put(Graph.GRAPH, StrideGraph.class.getName());
    settings.put("stride.directory", makeTestDirectory(graphName, test, method));
    settings.put("stride.cacheSize", "16m");
    if (sample == GraphData.CREW || NEED_LISTS.contains(method)) {
      settings.put("stride.defaultVertexPropertyCardinality", "list");
    }
    return settings;
  }

  @Override
  public void loadGraphData(Graph graph, LoadGraphWith sample, Class test, String method) {
    if (sample != null) {
      Samples.load(sample.value(), graph);
      graph.tx().commit();
    }
  }

  @Override
  public void clear(Graph graph, Configuration settings) throws Exception {
    if (graph != null) {
      graph.close();
    }
    if (settings != null && settings.containsKey("stride.directory")) {
      deleteDirectory(new File(settings.getString("stride.directory")));
    }
  }

  @Override
  public Set<Class> getImplementations() {
    return Set.of(StrideGraph.class);
  }
}
