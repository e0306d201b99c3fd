package io.stridegraph.structure;

import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.tx.Database;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.Labels;
import io.stridegraph.tx.StoreTransaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;

/** What the elements, steps and services of one open graph share. Safe for many threads. */
public final class GraphContext {
  private final Graph graph;
  private final Database database;
  private final StrideTransaction transaction;
  private final QueryMemory queryMemory;
  private final VertexProperty.Cardinality defaultCardinality;

  public GraphContext(Graph graph, Database database) {
    this.graph = graph;
    this.database = database;
    transaction = new StrideTransaction(this);
    queryMemory = new QueryMemory(database.settings().maxQueryBytes());
    defaultCardinality =
        VertexProperty.Cardinality.valueOf(database.settings().defaultCardinality());
  }

  /** The context behind a Stride graph. */
  public static GraphContext of(Graph graph) {
    return ((StrideTransaction) graph.tx()).context();
  }

  /** The same, or null for a graph of another provider. */
  public static @Nullable GraphContext find(Graph graph) {
    return graph.features() instanceof StrideFeatures ? of(graph) : null;
  }

  public boolean owns(StrideElement element) {
    return element.context == this;
  }

  public Graph graph() {
    return graph;
  }

  public Database database() {
    return database;
  }

  public QueryMemory queryMemory() {
    return queryMemory;
  }

  public StrideTransaction tx() {
    return transaction;
  }

  /** The calling thread's transaction, which is opened if need be. */
  public StoreTransaction current() {
    return transaction.current();
  }

  /** What the calling thread's transaction sees. */
  public GraphView view() {
    return transaction.current().view();
  }

  VertexProperty.Cardinality defaultCardinality() {
    return defaultCardinality;
  }

  /** Whether writing this value removes the property instead. */
  boolean meansRemoval(@Nullable Object value) {
    return value == null && !database.settings().allowNullPropertyValues();
  }

  public StrideVertex vertex(GraphView view, long address) {
    return new StrideVertex(this, view.identity(ElementKind.VERTEX, address));
  }

  public StrideEdge edge(GraphView view, long address) {
    return new StrideEdge(this, view, address);
  }

  public Vertex addVertex(Object... keyValues) {
    ElementHelper.legalPropertyKeyValueArray(keyValues);
    String label =
        Arguments.label(ElementHelper.getLabelValue(keyValues).orElse(Vertex.DEFAULT_LABEL));
    Object id = Arguments.suppliedId(keyValues);
    StoreTransaction tx = current();
    if (id != null && tx.view().find(ElementKind.VERTEX, id) != Address.NONE) {
      throw Arguments.duplicateId(Graph.Exceptions.vertexWithIdAlreadyExists(id));
    }
    List<PropertyValue> properties = new ArrayList<>(keyValues.length / 2);
    // TinkerPop wants a key that is given twice to keep both values, whatever the default.
    for (PropertyValue plain :
        Arguments.properties(this, List.of(), VertexProperty.Cardinality.list, keyValues)) {
      properties.add(
          new PropertyValue(
              plain.key(), plain.encoded(), tx.nextPropertySerial(null), null, List.of()));
    }
    return new StrideVertex(this, tx.addVertex(label, id, properties));
  }

  public Iterator<Vertex> vertices(Object... ids) {
    return elements(ElementKind.VERTEX, ids, this::vertex);
  }

  public Iterator<Edge> edges(Object... ids) {
    return elements(ElementKind.EDGE, ids, this::edge);
  }

  private <E> Iterator<E> elements(ElementKind kind, Object @Nullable [] ids, Handles<E> handles) {
    GraphView view = view();
    if (ids == null) {
      return Collections.emptyIterator();
    }
    if (ids.length == 0) {
      return new ScanIterator<>(this, view, view.scan(kind, Labels.ANY), handles);
    }
    List<E> found = new ArrayList<>(ids.length);
    for (Object id : ids) {
      long address = find(view, kind, id);
      if (address != Address.NONE) {
        found.add(handles.at(view, address));
      }
    }
    return found.iterator();
  }

  /** Returns the address that an id or an element names, or NONE. */
  public long find(GraphView view, ElementKind kind, @Nullable Object idOrElement) {
    if (idOrElement instanceof StrideElement own && own.kind() == kind && isCurrent(view, own)) {
      return own.address();
    }
    return view.find(kind, idOrElement instanceof Element element ? element.id() : idOrElement);
  }

  /** Whether a handle is of this graph, and its element exists in the view. */
  private boolean isCurrent(GraphView view, StrideElement element) {
    return owns(element) && view.exists(element.kind(), element.ref());
  }

  /** The current handle of the vertex that any handle names, or null if there is no such vertex. */
  @Nullable StrideVertex resolve(GraphView view, Vertex vertex) {
    if (vertex instanceof StrideVertex own && isCurrent(view, own)) {
      return own;
    }
    long address = view.find(ElementKind.VERTEX, vertex.id());
    return address == Address.NONE ? null : vertex(view, address);
  }
}
