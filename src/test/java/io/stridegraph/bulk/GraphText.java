package io.stridegraph.bulk;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.Check;
import io.stridegraph.admin.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;

/** A graph as sorted lines, with the type of each value and both chains of each vertex. */
public final class GraphText {
  private final boolean exact;

  private GraphText(boolean exact) {
    this.exact = exact;
  }

  /** What every format holds. */
  public static List<String> of(Graph graph) {
    return new GraphText(false).lines(graph);
  }

  /** Also the types of ids, and the ids and the properties of vertex properties. */
  public static List<String> exact(Graph graph) {
    return new GraphText(true).lines(graph);
  }

  public static List<String> of(Path database) {
    return new GraphText(false).checkedLines(database);
  }

  public static List<String> exact(Path database) {
    return new GraphText(true).checkedLines(database);
  }

  private List<String> checkedLines(Path database) {
    assertThat(Check.run(database, Progress.NONE).damage()).isEmpty();
    try (StrideGraph graph = StrideGraph.open(database)) {
      return lines(graph);
    }
  }

  private List<String> lines(Graph graph) {
    List<String> lines = sorted(graph.vertices(), this::vertex);
    lines.addAll(sorted(graph.edges(), this::edge));
    return lines;
  }

  private String vertex(Vertex vertex) {
    return element(vertex)
        + " out"
        + sorted(vertex.edges(Direction.OUT), edge -> edge.id().toString())
        + " in"
        + sorted(vertex.edges(Direction.IN), edge -> edge.id().toString());
  }

  private String edge(Edge edge) {
    return element(edge) + " " + edge.outVertex().id() + "->" + edge.inVertex().id();
  }

  private String element(Element element) {
    return (exact ? typed(element.id()) : element.id())
        + ":"
        + element.label()
        + sorted(element.properties(), this::property);
  }

  private String property(Property<?> property) {
    String text = property.key() + "=" + typed(property.value());
    return exact && property instanceof VertexProperty<?> holder ? text + element(holder) : text;
  }

  private static String typed(Object value) {
    String type = value == null ? "" : value.getClass().getSimpleName();
    return type + Arrays.deepToString(new Object[] {value});
  }

  private static <T> List<String> sorted(Iterator<T> items, Function<T, String> text) {
    List<String> lines = new ArrayList<>();
    items.forEachRemaining(item -> lines.add(text.apply(item)));
    lines.sort(null);
    return lines;
  }
}
