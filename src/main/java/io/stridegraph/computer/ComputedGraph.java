package io.stridegraph.computer;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.process.computer.VertexComputeKey;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.structure.util.wrapped.WrappedVertex;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot of the store, narrowed by filters and with computed values laid over it. Any thread
 * may read it. It holds the snapshot until it is closed or collected as garbage.
 */
public final class ComputedGraph implements Graph {
  private final SharedSnapshot.Lease snapshot;
  private final Selection selection;
  private final ComputedValues values;

  ComputedGraph(SharedSnapshot.Lease snapshot, Selection selection, ComputedValues values) {
    this.snapshot = snapshot;
    this.selection = selection;
    this.values = values;
  }

  // The next four methods return a graph that takes this one's place: closing either closes both.

  ComputedGraph filtered(GraphFilter filter) {
    return filter.hasFilter()
        ? new ComputedGraph(snapshot, Selection.of(this, filter), values)
        : this;
  }

  ComputedGraph writable(Set<VertexComputeKey> keys) {
    return new ComputedGraph(snapshot, selection, values.writable(keys, vertexEnd()));
  }

  ComputedGraph sealed() {
    return new ComputedGraph(snapshot, selection, values.sealed());
  }

  ComputedGraph withoutEdges() {
    return new ComputedGraph(snapshot, selection.withoutEdges(), values);
  }

  StoredElements stored() {
    return snapshot.forThisThread();
  }

  Selection selection() {
    return selection;
  }

  ComputedValues values() {
    return values;
  }

  /** One more than the highest vertex address. */
  int vertexEnd() {
    return stored().vertexEnd();
  }

  @Nullable ComputedVertex vertexAt(long address) {
    return stored().hasVertex(address) && selection.hasVertex((int) address)
        ? new ComputedVertex(this, (int) address)
        : null;
  }

  /** The address of a vertex in any of its forms, or 0 if there is no such vertex. */
  int addressOf(Vertex vertex) {
    if (vertex instanceof WrappedVertex<?> wrapped
        && wrapped.getBaseVertex() instanceof Vertex base) {
      return addressOf(base);
    }
    return vertex instanceof ComputedVertex computed
        ? computed.address()
        : (int) stored().findVertex(vertex.id());
  }

  void adoptValuesOf(ComputedGraph later) {
    values.adopt(later.values);
  }

  /** Writes the computed values to the graph that was computed on, in the caller's transaction. */
  void writeValuesTo(Graph original) {
    for (String key : values.keys()) {
      for (int address = 1; address < vertexEnd(); address++) {
        List<VertexValue> computed = values.get(key, address);
        Iterator<Vertex> target =
            computed == null ? null : original.vertices(stored().vertexId(address));
        if (computed != null && target != null && target.hasNext()) {
          replace(target.next(), key, computed);
        }
      }
    }
  }

  private static void replace(Vertex vertex, String key, List<VertexValue> computed) {
    vertex.properties(key).forEachRemaining(property -> property.remove());
    for (VertexValue value : computed) {
      Element property = vertex.property(Cardinality.list, key, value.value());
      value.metaProperties().forEach(property::property);
    }
  }

  @Override
  public Iterator<Vertex> vertices(Object... ids) {
    return elements(ids, vertexEnd(), id -> stored().findVertex(id), this::vertexAt);
  }

  @Override
  public Iterator<Edge> edges(Object... ids) {
    return elements(
        ids,
        stored().edgeEnd(),
        id -> stored().findEdge(id),
        address -> {
          ComputedEdge edge = stored().edgeAt(this, address);
          return edge != null && selection.hasWhole(edge) ? edge : null;
        });
  }

  private static <E> Iterator<E> elements(
      Object[] ids, long end, ToLongFunction<Object> find, LongFunction<@Nullable E> at) {
    LongStream addresses =
        ids.length == 0
            ? LongStream.range(1, end)
            : Arrays.stream(ids)
                .filter(Objects::nonNull)
                .map(id -> id instanceof Element element ? element.id() : id)
                .mapToLong(find);
    return addresses.mapToObj(at).filter(Objects::nonNull).iterator();
  }

  @Override
  public StrideComputer compute() {
    return new StrideComputer(
        this, unused -> new ComputedGraph(snapshot.another(), selection, values));
  }

  @Override
  public <C extends GraphComputer> C compute(Class<C> type) {
    return compute().as(type);
  }

  @Override
  public Vertex addVertex(Object... keyValues) {
    throw readOnly();
  }

  @Override
  public Transaction tx() {
    throw Exceptions.transactionsNotSupported();
  }

  @Override
  public Variables variables() {
    throw Exceptions.variablesNotSupported();
  }

  @Override
  public Features features() {
    return ViewFeatures.INSTANCE;
  }

  @Override
  public Configuration configuration() {
    return new BaseConfiguration();
  }

  @Override
  public void close() {
    snapshot.close();
  }

  @Override
  public String toString() {
    return StringFactory.graphString(this, "computed:" + values.keys());
  }

  static UnsupportedOperationException readOnly() {
    return new UnsupportedOperationException(
        "The graph of a GraphComputer is read-only, but for a running program's compute keys. Make the change through the database's own traversal source.");
  }
}
