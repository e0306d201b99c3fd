package io.stridegraph.algorithm;

import io.stridegraph.record.ElementKind;
import io.stridegraph.structure.GraphContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.tinkerpop.gremlin.structure.Direction;

/**
 * Connected components, whichever way the edges point, by union-find in one pass over the edges. A
 * component is named by the id of one of its vertices.
 */
public final class ComponentsService extends WholeGraphService {
  public static final String NAME = "stride.connectedComponents";

  public ComponentsService(GraphContext context) {
    super(context, NAME, "component", Map.of(LABEL, LABEL_HELP));
  }

  @Override
  IntFunction<Object> compute(Call call, BitSet vertices) {
    int[] parents = new int[vertices.length()];
    Arrays.setAll(parents, vertex -> vertex);
    Links links = links(call, Direction.OUT);
    vertices.stream()
        .forEach(
            vertex -> {
              for (links.moveTo(vertex); links.next(); ) {
                int one = root(parents, vertex);
                int other = root(parents, (int) links.other());
                parents[Math.max(one, other)] = Math.min(one, other);
              }
            });
    return vertex -> call.view().identity(ElementKind.VERTEX, root(parents, vertex)).id();
  }

  /** Also halves the way to the root. */
  private static int root(int[] parents, int from) {
    int vertex = from;
    while (parents[vertex] != vertex) {
      parents[vertex] = parents[parents[vertex]];
      vertex = parents[vertex];
    }
    return vertex;
  }
}
