package io.stridegraph.jsr223;

import io.stridegraph.StrideGraph;
import io.stridegraph.error.ConflictException;
import io.stridegraph.error.StrideException;
import org.apache.tinkerpop.gremlin.jsr223.AbstractGremlinPlugin;
import org.apache.tinkerpop.gremlin.jsr223.DefaultImportCustomizer;

/** The plugin {@code stride.graph}, which lets scripts name Stride's classes without imports. */
public final class StrideGremlinPlugin extends AbstractGremlinPlugin {
  public StrideGremlinPlugin() {
    super(
        "stride.graph",
        DefaultImportCustomizer.build()
            .addClassImports(StrideGraph.class, StrideException.class, ConflictException.class)
            .create());
  }

  /** Gremlin Server calls this for a plugin that its YAML lists. */
  public static StrideGremlinPlugin instance() {
    return new StrideGremlinPlugin();
  }
}
