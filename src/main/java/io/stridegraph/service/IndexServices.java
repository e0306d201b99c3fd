package io.stridegraph.service;

import io.stridegraph.error.StrideException;
import io.stridegraph.index.IndexCatalog;
import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.IndexKind;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.structure.StrideTransaction;
import io.stridegraph.tx.admin.IndexAdmin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.service.ServiceRegistry;

/** The services {@code stride.index.create}, {@code .list} and {@code .drop}. */
public final class IndexServices {
  private final GraphContext context;
  private final IndexAdmin admin;

  private IndexServices(GraphContext context) {
    this.context = context;
    admin = context.database().indexAdmin();
  }

  public static void register(ServiceRegistry registry, GraphContext context) {
    IndexServices services = new IndexServices(context);
    registry.registerService(
        new StartService(
            "stride.index.create",
            Map.of(
                "on", "'vertex', 'edge' or 'adjacency'",
                "label",
                    "The label to index; any if left out, which an adjacency index does not allow",
                "keys", "The property keys, in the order in which the index sorts by them",
                "unique", "Whether to refuse two elements with the same values; false if left out",
                "name", "The index's name; made up if left out"),
            services::create));
    registry.registerService(
        new StartService(
            "stride.index.list",
            Map.of(),
            (traversal, arguments) -> describe(services.admin.catalog())));
    registry.registerService(
        new StartService(
            "stride.index.drop",
            Map.of("name", "The index's name, as stride.index.list shows it"),
            services::drop));
  }

  private List<Map<String, Object>> create(Traversal.Admin<?, ?> traversal, Arguments arguments) {
    List<String> kinds = Arrays.stream(IndexKind.values()).map(IndexKind::word).toList();
    IndexDefinition definition =
        new IndexDefinition(
            IndexKind.values()[kinds.indexOf(arguments.oneOf("on", kinds))],
            arguments.optionalText("label"),
            arguments.texts("keys"),
            arguments.flag("unique"));
    String name = arguments.optionalText("name");
    return administer(
        traversal,
        () -> {
          try {
            return admin.create(name, definition);
          } catch (InterruptedException buildGoesOn) {
            throw new TraversalInterruptedException();
          }
        });
  }

  private List<Map<String, Object>> drop(Traversal.Admin<?, ?> traversal, Arguments arguments) {
    String name = arguments.text("name");
    return administer(traversal, () -> admin.drop(name));
  }

  static List<Map<String, Object>> describe(IndexCatalog catalog) {
    return catalog.indexes().stream().map(IndexServices::describe).toList();
  }

  private List<Map<String, Object>> administer(
      Traversal.Admin<?, ?> traversal, Supplier<StoredIndex> change) {
    if (traversal.getStrategies().getStrategy(ReadOnlyStrategy.class).isPresent()) {
      throw new StrideException(
          "This traversal is read-only, so it cannot create or drop an index. Run it without ReadOnlyStrategy.");
    }
    StrideTransaction tx = context.tx();
    context.database().requireWritable();
    if (tx.isOpen()) {
      context.current().requireWritable();
    }
    return tx.between(() -> List.of(describe(change.get())));
  }

  private static Map<String, Object> describe(StoredIndex index) {
    IndexDefinition definition = index.definition();
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("name", index.name());
    description.put("on", definition.kind().word());
    if (definition.label() != null) {
      description.put("label", definition.label());
    }
    description.put("keys", new ArrayList<>(definition.keys()));
    description.put("unique", definition.unique());
    description.put("state", index.isReady() ? "ready" : "building");
    return description;
  }
}
