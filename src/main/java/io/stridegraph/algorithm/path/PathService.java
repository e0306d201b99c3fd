package io.stridegraph.algorithm.path;

import static java.util.Map.entry;

import io.stridegraph.algorithm.AlgorithmService;
import io.stridegraph.index.Ids;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.service.Arguments;
import io.stridegraph.structure.GraphContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.MutablePath;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/** {@code stride.path}: for each incoming vertex, a shortest path to a target and its cost. */
public final class PathService extends AlgorithmService {
  public static final String NAME = "stride.path";
  private static final Map<String, String> OPTIONS =
      Map.ofEntries(
          entry("to", "the target: a vertex or its id"),
          entry("label", "the label, or a list of labels, of the edges to follow; by default all"),
          entry("direction", "OUT, IN or BOTH; by default OUT"),
          entry("weight", "the key of each edge's cost; by default every edge costs 1"),
          entry("maxHops", "the most edges that the path may have"),
          entry("maxCost", "the most that the path may cost"),
          entry("latitude", "for A* on the Earth: the key of a vertex's latitude in degrees"),
          entry("longitude", "for A* on the Earth: the key of a vertex's longitude in degrees"),
          entry("unit", "for A* on the Earth: the unit of the weights, one of m, km, mi and nmi"),
          entry("x", "for A* in a plane: the key of a vertex's first coordinate"),
          entry("y", "for A* in a plane: the key of a vertex's second coordinate"),
          entry(
              "slack",
              "for A*: the fraction by which weights may be under straight distances; by default 0.01"));

  public PathService(GraphContext context) {
    super(context, NAME, Type.Streaming, OPTIONS);
  }

  @Override
  @SuppressWarnings("rawtypes") // TinkerPop's signature.
  public CloseableIterator<Map<String, Object>> execute(
      ServiceCallContext context, Traverser.Admin<Object> start, Map parameters) {
    Call call = begin(context, parameters);
    Arguments options = call.options();
    PathQuery query = new PathQuery(call);
    Object target = options.required("to");
    if (!(target instanceof Vertex || Ids.canonical(target) != null)) {
      throw options.wrong("to", "a vertex or its id");
    }
    if (!(start.get() instanceof Vertex vertex)) {
      throw options.error("starts at a vertex, not at %.80s.".formatted(start.get()));
    }
    long from = visibleVertex(call, vertex);
    long to = visibleVertex(call, target);
    Route route = from == Address.NONE || to == Address.NONE ? null : query.find(from, to);
    if (route == null) {
      return CloseableIterator.empty();
    }
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("path", elements(call, route));
    answer.put(
        "cost",
        query.isWeighted() ? Double.valueOf(route.cost()) : (Object) Long.valueOf(route.hops()));
    return CloseableIterator.of(IteratorUtils.of(answer));
  }

  /** A hidden vertex is treated as one that does not exist, so that no answer gives it away. */
  private static long visibleVertex(Call call, Object vertexOrId) {
    long address = call.context().find(call.view(), ElementKind.VERTEX, vertexOrId);
    return address != Address.NONE && call.visibility().hasVertex(address) ? address : Address.NONE;
  }

  private static Path elements(Call call, Route route) {
    Path path = MutablePath.make();
    long[] addresses = route.addresses();
    for (int i = 0; i < addresses.length; i++) {
      path =
          path.extend(
              i % 2 == 0
                  ? call.context().vertex(call.view(), addresses[i])
                  : call.context().edge(call.view(), addresses[i]),
              Set.of());
    }
    return path;
  }
}
