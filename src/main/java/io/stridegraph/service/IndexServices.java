package io.stridegraph.service;

import io.stridegraph.error.StrideException;
import io.stridegraph.index.IndexCatalog;
import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.IndexKind;
import io.stridegraph.index.SearchOptions;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.structure.StrideTransaction;
import io.stridegraph.tx.Database;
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
import org.jspecify.annotations.Nullable;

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
                "on",
                "'vertex', 'edge' or 'adjacency'",
                "label",
                "The label to index; any if left out, which an adjacency index does not allow",
                "keys",
                "The property keys, in the order in which the index sorts by them",
                "unique",
                "Whether to refuse two elements with the same values; false if left out",
                "type",
                "'text' or 'vector'; if left out, an index that sorts by its keys",
                "language",
                "For a text index: the language of the stems, or 'none'; 'english' if left out",
                "dimensions",
                "For a vector index: how many numbers a vector has, up to "
                    + SearchOptions.Vector.MAX_DIMENSIONS,
                "metric",
                "For a vector index: 'cosine', 'dot' or 'euclidean'; 'cosine' if left out",
                "name",
                "The index's name; made up if left out"),
            services::create));
    registry.registerService(
        new StartService(
            "stride.index.list",
            Map.of(),
            (traversal, arguments) -> describe(context.database(), services.admin.catalog())));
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
            arguments.flag("unique"),
            searchOptions(arguments));
    String name = arguments.optionalText("name");
    return administer(
        traversal,
        () -> {
          try {
            StoredIndex index = admin.create(name, definition);
            if (index.isForSearch()) {
              context.database().searchIndexes().awaitCurrent(index);
            }
            return index;
          } catch (InterruptedException buildGoesOn) {
            throw new TraversalInterruptedException();
          }
        });
  }

  private static @Nullable SearchOptions searchOptions(Arguments arguments) {
    String type =
        arguments.has("type")
            ? arguments.oneOf("type", List.of(SearchOptions.Text.TYPE, SearchOptions.Vector.TYPE))
            : "";
    requireOnlyFor(SearchOptions.Text.TYPE, type, arguments, "language");
    requireOnlyFor(SearchOptions.Vector.TYPE, type, arguments, "dimensions", "metric");
    return switch (type) {
      case SearchOptions.Text.TYPE ->
          new SearchOptions.Text(
              arguments.has("language")
                  ? arguments.oneOf("language", SearchOptions.Text.LANGUAGES)
                  : "english");
      case SearchOptions.Vector.TYPE -> vectorOptions(arguments);
      default -> null;
    };
  }

  private static void requireOnlyFor(
      String owner, String type, Arguments arguments, String... names) {
    for (String name : names) {
      if (arguments.has(name) && !type.equals(owner)) {
        throw arguments.error("takes '%s' only with 'type':'%s'.".formatted(name, owner));
      }
    }
  }

  private static SearchOptions vectorOptions(Arguments arguments) {
    if (!(arguments.required("dimensions") instanceof Number dimensions)
        || dimensions.doubleValue() % 1 != 0
        || dimensions.doubleValue() < 1
        || dimensions.doubleValue() > SearchOptions.Vector.MAX_DIMENSIONS) {
      throw arguments.wrong(
          "dimensions", "a whole number from 1 to " + SearchOptions.Vector.MAX_DIMENSIONS);
    }
    List<String> metrics =
        Arrays.stream(SearchOptions.Metric.values()).map(SearchOptions.Metric::word).toList();
    return new SearchOptions.Vector(
        dimensions.intValue(),
        arguments.has("metric")
            ? SearchOptions.Metric.values()[metrics.indexOf(arguments.oneOf("metric", metrics))]
            : SearchOptions.Metric.COSINE);
  }

  private List<Map<String, Object>> drop(Traversal.Admin<?, ?> traversal, Arguments arguments) {
    String name = arguments.text("name");
    return administer(traversal, () -> admin.drop(name));
  }

  static List<Map<String, Object>> describe(Database database, IndexCatalog catalog) {
    return catalog.all().stream().map(index -> describe(database, index)).toList();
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
    return tx.between(() -> List.of(describe(context.database(), change.get())));
  }

  private static Map<String, Object> describe(Database database, StoredIndex index) {
    IndexDefinition definition = index.definition();
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("name", index.name());
    description.put("on", definition.kind().word());
    if (definition.label() != null) {
      description.put("label", definition.label());
    }
    description.put("keys", new ArrayList<>(definition.keys()));
    description.put("unique", definition.unique());
    if (definition.search() instanceof SearchOptions.Text text) {
      description.put("type", text.type());
      description.put("language", text.language());
    } else if (definition.search() instanceof SearchOptions.Vector vector) {
      description.put("type", vector.type());
      description.put("dimensions", vector.dimensions());
      description.put("metric", vector.metric().word());
    }
    boolean ready = index.isReady() && !database.searchIndexes().isFarBehind(index);
    description.put("state", ready ? "ready" : "building");
    return description;
  }
}
