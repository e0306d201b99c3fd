package io.stridegraph.compliance;

import org.apache.tinkerpop.gremlin.GraphManager;
import org.apache.tinkerpop.gremlin.GraphProvider;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalEngine;
import org.junit.rules.ExternalResource;

/**
 * Gives a suite its provider when it starts. A suite puts that in a static field when it is
 * constructed, and JUnit constructs all suites before it runs the first.
 */
public final class ActiveProvider extends ExternalResource {
  private final GraphProvider provider;
  private final TraversalEngine.Type engine;

  ActiveProvider(GraphProvider provider, TraversalEngine.Type engine) {
    this.provider = provider;
    this.engine = engine;
  }

  @Override
  protected void before() {
    GraphManager.setGraphProvider(provider);
    GraphManager.setTraversalEngineType(engine);
  }
}
