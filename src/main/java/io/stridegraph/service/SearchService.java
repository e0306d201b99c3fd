package io.stridegraph.service;

import com.carrotsearch.hppc.LongObjectScatterMap;
import io.stridegraph.algorithm.Visibility;
import io.stridegraph.config.Nearest;
import io.stridegraph.index.IndexCatalog;
import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.SearchOptions;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.index.Vectors;
import io.stridegraph.record.Address;
import io.stridegraph.record.AddressSet;
import io.stridegraph.record.ElementKind;
import io.stridegraph.search.Candidates;
import io.stridegraph.search.Hit;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.SearchView;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.apache.tinkerpop.gremlin.structure.service.ServiceRegistry;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;

/**
 * {@code stride.search.text} and {@code stride.search.vector}. At the start of a traversal they
 * rank all elements of an index, and later on those that arrive.
 */
@SuppressWarnings("rawtypes") // TinkerPop's signatures.
public final class SearchService
    implements Service<Object, Object>, Service.ServiceFactory<Object, Object> {
  private static final String PREFIX = "stride.search.";
  private static final int DEFAULT_LIMIT = 10;

  private final GraphContext context;
  private final String indexType;
  private final Map<String, String> parameters;
  private final Type type;

  private SearchService(
      GraphContext context, String indexType, Map<String, String> parameters, Type type) {
    this.context = context;
    this.indexType = indexType;
    this.parameters = parameters;
    this.type = type;
  }

  public static void register(ServiceRegistry registry, GraphContext context) {
    register(
        registry,
        context,
        SearchOptions.Text.TYPE,
        Map.of("query", "Words, with \"a phrase\", prefix*, fuzzy~, +required and -excluded"));
    register(
        registry,
        context,
        SearchOptions.Vector.TYPE,
        Map.of(
            "vector",
            "A list of numbers",
            "candidates",
            "How many of the nearest to keep while searching; fewer are faster and miss more; chosen to suit the data if left out"));
  }

  private static void register(
      ServiceRegistry registry, GraphContext context, String indexType, Map<String, String> own) {
    Map<String, String> parameters = new TreeMap<>(own);
    parameters.put("index", "The name of a " + indexType + " index, as stride.index.list shows it");
    parameters.put("limit", "The most results to give; " + DEFAULT_LIMIT + " if left out");
    registry.registerService(new SearchService(context, indexType, parameters, Type.Start));
  }

  @Override
  public CloseableIterator<Object> execute(ServiceCallContext call, Map params) {
    Arguments arguments = new Arguments(getName(), parameters, params);
    GraphView view = context.view();
    StoredIndex index = index(view, arguments);
    List<Object> results = new ArrayList<>();
    for (Hit hit : search(call, view, index, arguments, null)) {
      results.add(result(view, index, hit));
    }
    return CloseableIterator.of(results.iterator());
  }

  /**
   * An element that arrives several times is ranked once, and keeps the path of its first arrival.
   */
  @Override
  public CloseableIterator<Object> execute(
      ServiceCallContext call, TraverserSet<Object> arrivals, Map params) {
    Arguments arguments = new Arguments(getName(), parameters, params);
    GraphView view = context.view();
    StoredIndex index = index(view, arguments);
    ElementKind kind = index.definition().kind().elements();
    if (startsBranch(call, arrivals)) {
      List<Hit> hits = search(call, view, index, arguments, null);
      List<Object> results = new ArrayList<>();
      for (Traverser.Admin<Object> arrival : arrivals) {
        hits.forEach(hit -> results.add(call.split(arrival, result(view, index, hit))));
      }
      return CloseableIterator.of(results.iterator());
    }
    AddressSet among = new AddressSet();
    LongObjectScatterMap<Traverser.Admin<Object>> first =
        new LongObjectScatterMap<>(arrivals.size());
    for (Traverser.Admin<Object> arrival : arrivals) {
      Object element = arrival.get();
      if (!(kind == ElementKind.VERTEX ? element instanceof Vertex : element instanceof Edge)) {
        throw arguments.error(
            "ranks each %s that arrives, by the index '%s', and cannot rank %s. Start with it instead, or lead it to such elements."
                .formatted(
                    kind.noun(),
                    index.name(),
                    element instanceof Element ? element : "a value that is no element"));
      }
      long address = context.find(view, kind, element);
      if (address != Address.NONE && among.add(address)) {
        first.put(address, arrival);
      }
    }
    List<Object> results = new ArrayList<>();
    for (Hit hit : search(call, view, index, arguments, among)) {
      Traverser.Admin<Object> result =
          call.split(first.get(hit.address()), result(view, index, hit));
      result.setBulk(1);
      results.add(result);
    }
    return CloseableIterator.of(results.iterator());
  }

  /** In {@code g.union(call(...), call(...))} a placeholder arrives, which is nothing to rank. */
  private static boolean startsBranch(ServiceCallContext call, TraverserSet<Object> arrivals) {
    return call.getStep().getPreviousStep() instanceof EmptyStep
        && arrivals.stream().noneMatch(arrival -> arrival.get() instanceof Element);
  }

  /** An index that is younger than the snapshot serves too, from the records alone. */
  private StoredIndex index(GraphView view, Arguments arguments) {
    String name = arguments.text("index");
    IndexCatalog catalog =
        view.indexes().named(name) != null
            ? view.indexes()
            : context.database().searchIndexes().newestCatalog();
    StoredIndex index = catalog.named(name);
    if (index != null && hasOwnType(index)) {
      return index;
    }
    List<String> names =
        catalog.searches().stream().filter(this::hasOwnType).map(StoredIndex::name).toList();
    throw arguments.error(
        "needs a %s index, and %s. %s"
            .formatted(
                indexType,
                index == null ? "no index is named '" + name + "'" : "'" + name + "' is none",
                names.isEmpty()
                    ? "Create one with stride.index.create and 'type':'" + indexType + "'."
                    : "The nearest name is '" + Nearest.of(name, names) + "'."));
  }

  private boolean hasOwnType(StoredIndex index) {
    SearchOptions options = index.definition().search();
    return options != null && options.type().equals(indexType);
  }

  private List<Hit> search(
      ServiceCallContext call,
      GraphView view,
      StoredIndex index,
      Arguments arguments,
      @Nullable AddressSet among) {
    int limit = count(arguments, "limit", DEFAULT_LIMIT);
    IndexDefinition definition = index.definition();
    Candidates candidates =
        new Candidates(
            among,
            Visibility.ofValues(
                call.getTraversal(),
                context,
                view,
                definition.kind().elements(),
                definition.keys()));
    SearchView search = view.search(context.database().searchIndexes(), index);
    try {
      if (definition.search() instanceof SearchOptions.Vector options) {
        float[] target = target(arguments, index, options);
        OptionalInt breadth =
            arguments.has("candidates")
                ? OptionalInt.of(count(arguments, "candidates", 0))
                : OptionalInt.empty();
        return limit == 0 ? List.of() : search.vector(target, limit, breadth, candidates);
      }
      String query = arguments.text("query");
      return limit == 0 ? List.of() : search.text(query, limit, candidates);
    } catch (CancellationException interrupted) {
      boolean unused = Thread.interrupted();
      throw new TraversalInterruptedException();
    }
  }

  private static int count(Arguments arguments, String name, int otherwise) {
    return (int) Math.min(Integer.MAX_VALUE, arguments.wholeNumber(name, otherwise));
  }

  private static float[] target(
      Arguments arguments, StoredIndex index, SearchOptions.Vector options) {
    float[] target = Vectors.floats(arguments.required("vector"));
    String fault = Vectors.fault(options, target);
    if (target == null || fault != null) {
      throw arguments.error(
          "takes a vector of %d finite numbers for the index '%s', but 'vector' %s."
              .formatted(options.dimensions(), index.name(), fault));
    }
    return target;
  }

  private Object result(GraphView view, StoredIndex index, Hit hit) {
    Map<String, Object> result = new LinkedHashMap<>();
    result.put(
        "element",
        index.definition().kind().elements() == ElementKind.VERTEX
            ? context.vertex(view, hit.address())
            : context.edge(view, hit.address()));
    result.put("score", hit.score());
    return result;
  }

  @Override
  public Service<Object, Object> createService(boolean isStart, Map params) {
    return isStart ? this : new SearchService(context, indexType, parameters, Type.Barrier);
  }

  @Override
  public String getName() {
    return PREFIX + indexType;
  }

  @Override
  public Type getType() {
    return type;
  }

  @Override
  public Set<Type> getSupportedTypes() {
    return Set.of(Type.Start, Type.Barrier);
  }

  @Override
  public Map describeParams() {
    return parameters;
  }

  @Override
  public void close() {}
}
