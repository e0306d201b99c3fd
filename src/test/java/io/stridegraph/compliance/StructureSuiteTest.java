package io.stridegraph.compliance;

import io.stridegraph.StrideGraph;
import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalEngine;
import org.apache.tinkerpop.gremlin.structure.StructureStandardSuite;
import org.junit.ClassRule;
import org.junit.runner.RunWith;

/** TinkerPop's tests of the structure API. */
@RunWith(StructureStandardSuite.class)
@GraphProviderClass(provider = StrideProvider.class, graph = StrideGraph.class)
public class StructureSuiteTest {
  @ClassRule
  public static final ActiveProvider PROVIDER =
      new ActiveProvider(new StrideProvider(), TraversalEngine.Type.STANDARD);

  @ClassRule public static final NoWebAccess OFFLINE = new NoWebAccess();
}
