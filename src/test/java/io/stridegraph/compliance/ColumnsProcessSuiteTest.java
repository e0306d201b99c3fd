package io.stridegraph.compliance;

import io.stridegraph.StrideGraph;
import io.stridegraph.structure.GraphContext;
import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.LoadGraphWith;
import org.apache.tinkerpop.gremlin.process.ProcessEmbeddedStandardSuite;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalEngine;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.junit.ClassRule;
import org.junit.runner.RunWith;

/** TinkerPop's tests of embedded traversals once more, with current columns. */
@RunWith(ProcessEmbeddedStandardSuite.class)
@GraphProviderClass(provider = ColumnsProcessSuiteTest.Provider.class, graph = StrideGraph.class)
public class ColumnsProcessSuiteTest {
  @ClassRule
  public static final ActiveProvider PROVIDER =
      new ActiveProvider(new Provider(), TraversalEngine.Type.STANDARD);

  public static final class Provider extends StrideProvider {
    @Override
    @SuppressWarnings("rawtypes") // TinkerPop's signature.
    public void loadGraphData(Graph graph, LoadGraphWith sample, Class test, String method) {
      super.loadGraphData(graph, sample, test, method);
      if (sample != null) {
        GraphContext.of(graph).database().columns().refresh(range -> {});
      }
    }
  }
}
