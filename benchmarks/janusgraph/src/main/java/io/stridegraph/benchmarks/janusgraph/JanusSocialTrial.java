package io.stridegraph.benchmarks.janusgraph;

import io.stridegraph.benchmarks.harness.Folders;
import io.stridegraph.benchmarks.harness.Options;
import io.stridegraph.benchmarks.social.GremlinSocialTrial;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.janusgraph.core.EdgeLabel;
import org.janusgraph.core.JanusGraph;
import org.janusgraph.core.JanusGraphFactory;
import org.janusgraph.core.PropertyKey;
import org.janusgraph.core.VertexLabel;
import org.janusgraph.core.schema.JanusGraphManagement;

/**
 * The workload on JanusGraph over Berkeley DB, with a declared schema and its cache switched on.
 */
public final class JanusSocialTrial extends GremlinSocialTrial {
  private int recoveries;

  @Override
  protected Graph openGraph(Path store, Options options) {
    return JanusGraphFactory.build()
        .set("storage.backend", "berkeleyje")
        .set("storage.directory", store.toString())
        .set("storage.berkeleyje.cache-percentage", 30)
        .set("cache.db-cache", true)
        .set("cache.db-cache-time", 0)
        .set("ids.block-size", 1_000_000)
        .open();
  }

  @Override
  protected void createIndexes() {
    JanusGraphManagement schema = ((JanusGraph) g().getGraph()).openManagement();
    VertexLabel person = schema.makeVertexLabel("person").make();
    schema.makeVertexLabel("hub").make();
    schema.makeEdgeLabel("knows").make();
    EdgeLabel follows = schema.makeEdgeLabel("follows").make();
    PropertyKey name = schema.makePropertyKey("name").dataType(String.class).make();
    PropertyKey region = schema.makePropertyKey("region").dataType(Integer.class).make();
    schema.makePropertyKey("city").dataType(String.class).make();
    schema.makePropertyKey("age").dataType(Integer.class).make();
    schema.makePropertyKey("since").dataType(Integer.class).make();
    schema.buildIndex("byName", Vertex.class).addKey(name).indexOnly(person).buildCompositeIndex();
    schema.buildEdgeIndex(follows, "byRegion", Direction.IN, region);
    schema.commit();
  }

  /**
   * An interrupt can invalidate Berkeley DB's environment, which then neither closes nor opens
   * again under the same path. So the run goes on with a copy.
   */
  @Override
  protected void recover(Path store, Options options) {
    try {
      close();
    } catch (RuntimeException e) {
      System.err.println("  JanusGraph closed with " + e);
    }
    Path copy = store.resolveSibling("copy-" + ++recoveries);
    try {
      Folders.copy(store, copy);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    open(copy, options);
  }
}
