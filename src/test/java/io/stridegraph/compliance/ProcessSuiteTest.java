package io.stridegraph.compliance;

import io.stridegraph.StrideGraph;
import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.process.ProcessEmbeddedStandardSuite;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalEngine;
import org.junit.ClassRule;
import org.junit.runner.RunWith;

/** TinkerPop's tests of traversals that only an embedded graph can run. */
@RunWith(ProcessEmbeddedStandardSuite.class)
@GraphProviderClass(provider = StrideProvider.class, graph = StrideGraph.class)
public class ProcessSuiteTest {
  @ClassRule
  public static final ActiveProvider PROVIDER =
      new ActiveProvider(new StrideProvider(), TraversalEngine.Type.STANDARD);
}
