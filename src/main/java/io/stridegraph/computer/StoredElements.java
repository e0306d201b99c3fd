package io.stridegraph.computer;

import static io.stridegraph.record.ElementKind.EDGE;
import static io.stridegraph.record.ElementKind.VERTEX;
import static java.util.Objects.requireNonNull;

import io.stridegraph.algorithm.Links;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.Side;
import io.stridegraph.tx.GraphView;
import io.stridegraph.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;

/** All that the computer reads from the store, by address. Used by one thread. */
final class StoredElements implements AutoCloseable {
  interface EdgeConsumer {
    void accept(long edge, int otherEnd);
  }

  private final GraphView view;
  private final int vertexEnd;
  // Programs ask for the same labels at vertex after vertex.
  private final @Nullable Links[] lastLinks = new Links[Direction.values().length];
  private String[] lastLabels = {};

  StoredElements(GraphView view) {
    this.view = view;
    this.vertexEnd = Links.vertexEnd(view);
  }

  int vertexEnd() {
    return vertexEnd;
  }

  long edgeEnd() {
    return view.lastAddress(EDGE) + 1;
  }

  boolean hasVertex(long address) {
    return address > 0 && view.isInUse(VERTEX, address);
  }

  long findVertex(Object id) {
    return view.find(VERTEX, id);
  }

  long findEdge(Object id) {
    return view.find(EDGE, id);
  }

  Object vertexId(long address) {
    return view.identity(VERTEX, address).id();
  }

  Object edgeId(long address) {
    return view.identity(EDGE, address).id();
  }

  String vertexLabel(long address) {
    return view.label(VERTEX, address);
  }

  String edgeLabel(long address) {
    return view.label(EDGE, address);
  }

  @Nullable ComputedEdge edgeAt(ComputedGraph graph, long address) {
    return address > 0 && view.isInUse(EDGE, address)
        ? new ComputedEdge(
            graph,
            address,
            (int) view.vertex(address, Side.OUT),
            (int) view.vertex(address, Side.IN))
        : null;
  }

  /** The consumer must not call this method again. */
  void forEachEdge(int vertex, Direction side, String[] labels, EdgeConsumer consumer) {
    if (!Arrays.equals(labels, lastLabels)) {
      lastLabels = labels.clone();
      Arrays.fill(lastLinks, null);
    }
    Links links = lastLinks[side.ordinal()];
    if (links == null) {
      links = new Links(view, side, lastLabels);
      lastLinks[side.ordinal()] = links;
    }
    for (links.moveTo(vertex); links.next(); ) {
      consumer.accept(links.edge(), (int) links.other());
    }
  }

  /** The properties of one key, or of all, in a list that the caller may change. */
  List<VertexValue> vertexProperties(int address, @Nullable String key) {
    List<VertexValue> values = new ArrayList<>(1);
    for (PropertyValue stored :
        key == null ? view.properties(VERTEX, address) : view.properties(VERTEX, address, key)) {
      byte[] suppliedId = stored.suppliedId();
      Object id =
          suppliedId == null ? stored.serial() : requireNonNull(Values.decode(suppliedId, 0));
      values.add(new VertexValue(id, stored.key(), stored.value(), byKey(stored.meta())));
    }
    return values;
  }

  Map<String, @Nullable Object> edgeProperties(long address) {
    return byKey(view.properties(EDGE, address));
  }

  private static Map<String, @Nullable Object> byKey(List<PropertyValue> properties) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    properties.forEach(property -> values.put(property.key(), property.value()));
    return values;
  }

  @Override
  public void close() {
    view.close();
  }
}
