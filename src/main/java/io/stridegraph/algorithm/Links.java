package io.stridegraph.algorithm;

import static java.util.Objects.requireNonNull;

import io.stridegraph.column.EdgeList;
import io.stridegraph.column.ValueColumn;
import io.stridegraph.error.StrideException;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.record.TokenKind;
import io.stridegraph.record.Tokens;
import io.stridegraph.tx.AdjacencyReader;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.Labels;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the edges of one vertex after another, in one direction and with some labels. It is
 * the algorithms' only way to the adjacency, and so also where they notice a timeout.
 */
public final class Links {
  private static final int RUN_LENGTH = 128;

  private final GraphView view;
  private final AdjacencyReader[] sides;
  private final long[] neighbours = new long[RUN_LENGTH];
  private long @Nullable [] edges = new long[RUN_LENGTH];
  private Visibility visibility = Visibility.ALL;
  private @Nullable String weightKey;
  private int weightToken = Tokens.NONE;

  private long vertex;
  private int side;
  private int index;
  private int runLength;
  private ValueColumn runWeights = ValueColumn.ALL_IN_RECORDS;
  private int runStart;

  public Links(GraphView view, Direction direction, String... labelNames) {
    this.view = view;
    Labels labels = view.labels(ElementKind.EDGE, labelNames);
    AdjacencyReader first =
        new AdjacencyReader(view, direction == Direction.IN ? Side.IN : Side.OUT, labels);
    sides =
        direction == Direction.BOTH
            ? new AdjacencyReader[] {first, new AdjacencyReader(view, Side.IN, labels)}
            : new AdjacencyReader[] {first};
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
    weightKey = key;
    weightToken = view.tokens().find(TokenKind.KEY, key);
    return this;
  }

  /** Saves reading the edges' own addresses, for a caller that asks only for {@link #other}. */
  Links neighboursOnly() {
    edges = visibility == Visibility.ALL ? null : edges;
    return this;
  }

  public void moveTo(long vertex) {
    if (Thread.interrupted()) {
      throw new TraversalInterruptedException();
    }
    this.vertex = vertex;
    side = 0;
    index = 0;
    runLength = 0;
    sides[0].start(vertex);
  }

  public boolean next() {
    while (++index < runLength || readRun()) {
      if (visibility == Visibility.ALL
          || (visibility.hasVertex(other()) && visibility.hasEdge(edge()))) {
        return true;
      }
    }
    return false;
  }

  private boolean readRun() {
    index = 0;
    while ((runLength = sides[side].read(neighbours, edges, 0, RUN_LENGTH)) == 0) {
      if (side + 1 == sides.length) {
        return false;
      }
      sides[++side].start(vertex);
    }
    if (weightToken != Tokens.NONE) {
      EdgeList list = sides[side].runList();
      runWeights = list == null ? ValueColumn.ALL_IN_RECORDS : list.values(weightToken);
      runStart = sides[side].runStart();
    }
    return true;
  }

  public long edge() {
    return requireNonNull(edges)[index];
  }

  /** The vertex at the edge's other end. */
  public long other() {
    return neighbours[index];
  }

  /** The edge's weight, which is a finite number and not negative. */
  public double weight() {
    long code =
        view.isChanged(ElementKind.EDGE, edge())
            ? ValueColumn.IN_RECORD
            : runWeights.code(runStart + index);
    double weight =
        Numbers.isValue(code) ? Numbers.of(runWeights, code) : Numbers.of(storedWeight());
    if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
      throw badWeight(storedWeight());
    }
    return weight;
  }

  private @Nullable Object storedWeight() {
    return Numbers.first(view.values(ElementKind.EDGE, edge(), requireNonNull(weightKey)));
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
            : "%s has the %s %.80s as its '%s'. A weight must be a finite number, 0 or more."
                .formatted(edge, value.getClass().getSimpleName(), value, weightKey));
  }
}
