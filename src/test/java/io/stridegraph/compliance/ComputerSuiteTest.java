package io.stridegraph.compliance;

import io.stridegraph.StrideGraph;
import io.stridegraph.computer.StrideComputer;
import org.apache.tinkerpop.gremlin.GraphProvider;
import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.process.ProcessEmbeddedComputerSuite;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalEngine;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.junit.ClassRule;
import org.junit.runner.RunWith;

/** TinkerPop's tests of a GraphComputer. */
@RunWith(ProcessEmbeddedComputerSuite.class)
@GraphProviderClass(provider = ComputerSuiteTest.Provider.class, graph = StrideGraph.class)
public class ComputerSuiteTest {
  @ClassRule
  public static final ActiveProvider PROVIDER =
      new ActiveProvider(new Provider(), TraversalEngine.Type.COMPUTER);

  @ClassRule public static final AttachedResults ATTACHED = new AttachedResults();

  /** Runs every traversal on the computer. */
  @GraphProvider.Descriptor(computer = StrideComputer.class)
  public static class Provider extends StrideProvider {
    @Override
    public GraphTraversalSource traversal(Graph graph) {
      return graph.traversal().withComputer();
    }
  }
}
