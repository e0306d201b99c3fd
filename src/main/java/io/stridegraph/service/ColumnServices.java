package io.stridegraph.service;

import io.stridegraph.structure.GraphContext;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.service.ServiceRegistry;

/** {@code stride.columns.refresh}. */
public final class ColumnServices {
  private ColumnServices() {}

  public static void register(ServiceRegistry registry, GraphContext context) {
    registry.registerService(
        new StartService(
            "stride.columns.refresh",
            Map.of(),
            (traversal, arguments) -> context.tx().between(() -> refresh(context))));
  }

  private static List<Map<String, Object>> refresh(GraphContext context) {
    context.database().store().requireWritable();
    int rebuilt =
        context
            .database()
            .columns()
            .refresh(
                range -> {
                  if (Thread.interrupted()) {
                    throw new TraversalInterruptedException();
                  }
                });
    return List.of(Map.of("rebuiltRanges", rebuilt));
  }
}
