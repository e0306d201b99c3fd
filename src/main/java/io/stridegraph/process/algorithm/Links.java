package io.stridegraph.process.algorithm;

import io.stridegraph.error.StrideException;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.tx.EdgeCursor;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.Labels;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the edges of one vertex after another, in one direction and with some labels. It is
 * the algorithms' only way to the adjacency, and so also where they notice a timeout.
 */
public final class Links {
  private final GraphView view;
  private final Direction direction;
  private final Labels labels;
  private final EdgeCursor edges;
  private Visibility visibility = Visibility.ALL;
  private String weightKey = "";
  private long vertex;
  private boolean incomingFollow;

  public Links(GraphView view, Direction direction, String... labels) {
    this.view = view;
    this.direction = direction;
    this.labels = view.labels(ElementKind.EDGE, labels);
    this.edges = view.edges();
  }

  /** One more than the highest vertex address, as the length of an array by address. */
  public static int vertexEnd(GraphView view) {
    long end = view.lastAddress(ElementKind.VERTEX) + 1;
    if (end > Integer.MAX_VALUE - Long.BYTES) {
      throw new StrideException(
          "A whole-graph algorithm can hold about 2 billion vertices, and this database has room for "
              + end
              + ". Compact it, or use a traversal.");
    }
    return (int) end;
  }

  /** Leaves out hidden edges, and edges to hidden vertices. */
  public Links within(Visibility visibility) {
    this.visibility = visibility;
    return this;
  }

  public Links weightedBy(String key) {
    this.weightKey = key;
    return this;
  }

  public void moveTo(long vertex) {
    if (Thread.interrupted()) {
      throw new TraversalInterruptedException();
    }
    this.vertex = vertex;
    incomingFollow = direction == Direction.BOTH;
    edges.start(vertex, direction == Direction.IN ? Side.IN : Side.OUT, labels);
  }

  public boolean next() {
    while (true) {
      if (edges.next()) {
        if (visibility == Visibility.ALL
            || (visibility.hasVertex(other()) && visibility.hasEdge(edge()))) {
          return true;
        }
      } else if (incomingFollow) {
        incomingFollow = false;
        edges.start(vertex, Side.IN, labels);
      } else {
        return false;
      }
    }
  }

  public long edge() {
    return edges.edge();
  }

  /** The vertex at the edge's other end. */
  public long other() {
    return edges.neighbour();
  }

  /** The edge's weight, which is a finite number and not negative. */
  public double weight() {
    List<@Nullable Object> values = view.values(ElementKind.EDGE, edge(), weightKey);
    Object value = values.isEmpty() ? null : values.get(0);
    double weight = value instanceof Number number ? number.doubleValue() : Double.NaN;
    if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
      throw badWeight(value);
    }
    return weight;
  }

  private IllegalArgumentException badWeight(@Nullable Object value) {
    String edge =
        "The %s edge with id %s"
            .formatted(
                view.label(ElementKind.EDGE, edge()), view.identity(ElementKind.EDGE, edge()).id());
    return new IllegalArgumentException(
        value == null
            ? "%s has no '%s'. Give it a weight, or leave it out with the option 'label'."
                .formatted(edge, weightKey)
            : "%s has %s as its '%s'. A weight must be a finite number, 0 or more."
                .formatted(edge, ServiceOptions.describe(value), weightKey));
  }
}
