package io.stridegraph.bulk.load;

import static io.stridegraph.bulk.input.InputException.quote;
import static io.stridegraph.bulk.load.RowProperties.NO_SERIALS;
import static io.stridegraph.bulk.load.RowProperties.additions;
import static io.stridegraph.bulk.load.RowProperties.checkedId;
import static io.stridegraph.bulk.load.RowProperties.checkedName;
import static io.stridegraph.record.ElementKind.EDGE;
import static io.stridegraph.record.ElementKind.VERTEX;

import io.stridegraph.bulk.input.Attribute;
import io.stridegraph.bulk.input.BadRowException;
import io.stridegraph.bulk.input.Labels;
import io.stridegraph.bulk.input.Origin;
import io.stridegraph.bulk.input.Row;
import io.stridegraph.bulk.input.RowSink;
import io.stridegraph.bulk.store.EdgeData;
import io.stridegraph.index.Ids;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.PropertyValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.jspecify.annotations.Nullable;

/** Applies rows to a store: resolves ends, merges or refuses repeated ids, and counts. */
final class RowLoader implements RowSink {
  private final Target target;
  private final StoredTypes types;
  private final ImportSession session;
  private final boolean createsMissingVertices;
  private final ToLongFunction<@Nullable Object> serials;

  /**
   * A vertex that neighbouring rows add to. It is written once, since each write copies all it has.
   */
  private record Merge(
      Object id, long vertex, RowProperties.ValuesByKey values, List<PropertyValue> added) {}

  private @Nullable Merge merge;

  long vertexRows;
  long edgeRows;
  long vertices;
  long impliedVertices;
  @Nullable Object firstImplied;
  long edges;
  long mergedRows;

  /** Rows that reached neither count, since they could not be read. */
  long unreadableRows;

  RowLoader(
      Target target, StoredTypes types, ImportSession session, boolean createsMissingVertices) {
    this.types = types;
    this.target = target;
    this.session = session;
    this.createsMissingVertices = createsMissingVertices;
    serials = target::nextPropertySerial;
  }

  @Override
  public void vertex(Row row) {
    vertexRows++;
    try {
      addVertex(row);
    } catch (BadRowException e) {
      endMerge();
      session.reject(row.origin(), row.line(), e.problem());
    }
  }

  @Override
  public void badRow(Origin origin, long line, String problem) {
    unreadableRows++;
    session.reject(origin, line, problem);
  }

  private void addVertex(Row row) {
    types.compare(VERTEX, row);
    String label = label(row, Vertex.DEFAULT_LABEL);
    if (merge != null && !merge.id().equals(row.id())) {
      endMerge();
    }
    long vertex = find(VERTEX, row);
    if (vertex == Address.NONE) {
      target.addVertex(row.id(), label, additions(List.of(), row.attributes(), serials));
      vertices++;
      target.endRow();
    } else {
      mergeVertex(vertex, label, row);
    }
  }

  /** Must follow the last vertex. */
  void endMerge() {
    Merge ended = merge;
    merge = null;
    if (ended != null) {
      target.addProperties(VERTEX, ended.vertex(), ended.added());
      target.endRow();
    }
  }

  private void mergeVertex(long vertex, String label, Row row) {
    requireMerging(row.origin(), Objects.requireNonNull(row.id()), VERTEX);
    if (merge == null) {
      merge =
          new Merge(
              row.id(),
              vertex,
              new RowProperties.ValuesByKey(target.vertexProperties(vertex)),
              new ArrayList<>());
    }
    List<PropertyValue> added = additions(merge.values(), row.attributes(), serials);
    String old = target.vertexLabel(vertex);
    String merged = old;
    if (!label.equals(Vertex.DEFAULT_LABEL)) {
      merged = old.equals(Vertex.DEFAULT_LABEL) ? label : Labels.union(old, label);
    }
    if (merged != null
        && !merged.equals(old)
        && !target.setVertexLabel(vertex, checkedName("label", merged))) {
      throw new BadRowException(
          "the label %s cannot be added to a vertex of an existing database, which is %s"
              .formatted(quote(label), quote(old)));
    }
    merge.added().addAll(added);
    mergedRows++;
  }

  @Override
  public void edge(Row row, Object fromId, Object toId) {
    edgeRows++;
    try {
      addEdge(row, fromId, toId);
    } catch (BadRowException e) {
      session.reject(row.origin(), row.line(), e.problem());
    }
  }

  private void addEdge(Row row, Object fromId, Object toId) {
    types.compare(EDGE, row);
    Origin origin = row.origin();
    String label = label(row, Edge.DEFAULT_LABEL);
    List<PropertyValue> properties = additions(List.of(), row.attributes(), NO_SERIALS);
    long from = end(origin, true, fromId);
    long to = end(origin, false, toId);
    long present = find(EDGE, row);
    if (present != Address.NONE) {
      Object id = Objects.requireNonNull(row.id());
      mergeEdge(origin, id, present, new EdgeData(from, to, label, properties));
    } else {
      from = from == Address.NONE ? implied(fromId) : from;
      to = to == Address.NONE ? implied(toId) : to;
      long position = row.id() == null ? 0 : session.position(origin, row.line());
      target.addEdge(row.id(), new EdgeData(from, to, label, properties), position);
      edges++;
    }
    target.endRow();
  }

  /** Returns NONE for a vertex that the edge will bring into being. */
  private long end(Origin origin, boolean isFrom, Object id) {
    long vertex = Ids.isSupported(id) ? target.find(VERTEX, id) : Address.NONE;
    if (vertex != Address.NONE) {
      return vertex;
    }
    String column = isFrom ? origin.fromName() : origin.toName();
    checkedId(column, id);
    boolean implied = createsMissingVertices || (vertexRows == 0 && origin.impliesVertices());
    if (!implied) {
      String hint = origin.impliesVertices() ? " (--create-missing-vertices would add it)" : "";
      throw new BadRowException(column + " " + quote(id) + " is not a vertex" + hint);
    }
    return vertex;
  }

  private long implied(Object id) {
    long vertex = target.find(VERTEX, id); // The other end of a loop has just made it.
    if (vertex != Address.NONE) {
      return vertex;
    }
    vertices++;
    if (impliedVertices++ == 0) {
      firstImplied = id;
    }
    return target.addVertex(id, Vertex.DEFAULT_LABEL, List.of());
  }

  /** For a target that finds repeated edge ids only at the end. */
  void repeatedEdge(Object id, long kept, long repeat, long position) {
    Origin origin = session.originOf(position);
    edges--;
    try {
      mergeEdge(origin, id, kept, target.edge(repeat));
    } catch (BadRowException e) {
      session.reject(origin, ImportSession.lineOf(position), e.problem());
    }
  }

  private void mergeEdge(Origin origin, Object id, long address, EdgeData repeat) {
    requireMerging(origin, id, EDGE);
    EdgeData edge = target.edge(address);
    if (edge.from() != repeat.from()
        || edge.to() != repeat.to()
        || !(repeat.label().equals(edge.label()) || repeat.label().equals(Edge.DEFAULT_LABEL))) {
      throw new BadRowException(
          origin.idName()
              + " "
              + quote(id)
              + " is already an edge with other ends or another label");
    }
    List<Attribute> attributes =
        repeat.properties().stream()
            .map(property -> new Attribute(property.key(), property.value(), Cardinality.single))
            .toList();
    target.addProperties(EDGE, address, additions(edge.properties(), attributes, NO_SERIALS));
    mergedRows++;
  }

  /** Outside Neptune's format, a repeat is far more often two things than one. */
  private static void requireMerging(Origin origin, Object id, ElementKind kind) {
    if (!origin.mergesRepeats()) {
      throw new BadRowException(
          "%s %s is already the id of another %s"
              .formatted(origin.idName(), quote(id), kind.noun()));
    }
  }

  private long find(ElementKind kind, Row row) {
    Object id = row.id();
    if (id == null) {
      return Address.NONE;
    }
    return target.find(kind, id instanceof Long ? id : checkedId(row.origin().idName(), id));
  }

  private static String label(Row row, String otherwise) {
    return row.label() == null ? otherwise : checkedName("label", row.label());
  }

  /** Every row that was read is stored, merged or listed as skipped. */
  void requireAllRowsAccountedFor(long skippedRows) {
    long read = vertexRows + edgeRows + unreadableRows;
    long accounted = vertices - impliedVertices + edges + mergedRows + skippedRows;
    if (read != accounted) {
      throw new IllegalStateException(
          "Read " + read + " rows, but stored or reported " + accounted);
    }
  }
}
