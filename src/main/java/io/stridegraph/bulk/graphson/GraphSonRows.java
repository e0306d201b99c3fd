package io.stridegraph.bulk.graphson;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.input.Attribute;
import io.stridegraph.bulk.input.BadRowException;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.Origin;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.Row;
import io.stridegraph.bulk.input.RowSink;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.jspecify.annotations.Nullable;

/** Turns what the mapper makes of a vertex or an edge, an element or a plain map, into rows. */
final class GraphSonRows {
  private final Origin origin;
  private final ReadContext context;

  /** Each edge is listed at both its ends, unless the writer was asked for one direction. */
  private boolean listsOutEdges;

  GraphSonRows(Origin origin, ReadContext context) {
    this.origin = origin;
    this.context = context;
  }

  void vertexOf(Object element, long line, RowSink sink) {
    List<Attribute> attributes = new ArrayList<>();
    if (element instanceof Vertex vertex) {
      vertex
          .properties()
          .forEachRemaining(
              p -> attributes.add(attribute(p.key(), p.value(), p.id(), valuesOf(p))));
      sink.vertex(new Row(origin, line, vertex.id(), vertex.label(), attributes));
    } else if (element instanceof Map<?, ?> vertex && !vertex.containsKey("outV")) {
      if (!vertex.containsKey("id") || !vertex.containsKey("label")) {
        throw new InputException(
            origin.file().at(line),
            "this JSON is not GraphSON: " + quote(vertex.keySet()) + " lacks an id or a label",
            "Save the graph as GraphSON, GraphML or CSV.");
      }
      listsOutEdges |= vertex.containsKey("outE");
      noteUnknownFields(vertex);
      map(vertex.get("properties")).forEach((key, all) -> addProperties(key, all, attributes));
      sink.vertex(new Row(origin, line, field(vertex, "id"), label(vertex), attributes));
    } else if (!(element instanceof Edge) && !(element instanceof Map)) {
      throw new BadRowException(quote(element) + " is neither a vertex nor an edge");
    }
  }

  private void noteUnknownFields(Map<?, ?> vertex) {
    for (Object name : vertex.keySet()) {
      if (!String.valueOf(name).matches("id|label|type|properties|inE|outE")) {
        context.note(origin.file(), quote(name) + " is no field of GraphSON and is left out");
      }
    }
  }

  private void addProperties(Object key, Object all, List<Attribute> into) {
    for (Object item : list(all)) {
      Map<?, ?> property = map(item);
      if (!property.containsKey("value")) {
        throw new BadRowException("property " + quote(key) + " has no value");
      }
      into.add(
          attribute(
              key, property.get("value"), property.get("id"), map(property.get("properties"))));
    }
  }

  private Attribute attribute(
      Object key, @Nullable Object value, @Nullable Object id, Map<?, ?> meta) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    meta.forEach((name, item) -> values.put(String.valueOf(name), storable(item)));
    return new Attribute(key.toString(), storable(value), Cardinality.list, id, values);
  }

  /** GraphSON has more types of time than a graph stores. */
  private @Nullable Object storable(@Nullable Object value) {
    Object stored = value;
    if (value instanceof Instant instant) {
      stored = instant.atOffset(ZoneOffset.UTC);
    } else if (value instanceof ZonedDateTime time) {
      stored = time.toOffsetDateTime();
    } else if (value instanceof LocalDateTime time) {
      stored = time.atOffset(ZoneOffset.UTC);
    } else if (value instanceof LocalDate day) {
      stored = day.atStartOfDay().atOffset(ZoneOffset.UTC);
    } else if (value instanceof LocalTime || value instanceof Period) {
      stored = value.toString();
    } else {
      return value;
    }
    context.note(
        origin.file(),
        value.getClass().getSimpleName()
            + " values are stored as "
            + stored.getClass().getSimpleName());
    return stored;
  }

  void edgesOf(Object element, long line, RowSink sink) {
    if (element instanceof Edge edge) {
      Row row = edgeRow(line, edge.id(), edge.label(), valuesOf(edge));
      sink.edge(row, edge.outVertex().id(), edge.inVertex().id());
    } else if (element instanceof Map<?, ?> edge && edge.containsKey("outV")) {
      Row row = edgeRow(line, edge.get("id"), label(edge), map(edge.get("properties")));
      sink.edge(row, field(edge, "outV"), field(edge, "inV"));
    } else if (element instanceof Map<?, ?> vertex) {
      for (Map.Entry<?, ?> group : map(vertex.get(listsOutEdges ? "outE" : "inE")).entrySet()) {
        for (Object edge : list(group.getValue())) {
          try {
            listedEdge(vertex, group.getKey().toString(), map(edge), line, sink);
          } catch (BadRowException e) {
            sink.badRow(origin, line, e.problem());
          }
        }
      }
    }
  }

  private void listedEdge(Map<?, ?> vertex, String label, Map<?, ?> edge, long line, RowSink sink) {
    Row row = edgeRow(line, edge.get("id"), label, map(edge.get("properties")));
    if (listsOutEdges) {
      sink.edge(row, field(vertex, "id"), field(edge, "inV"));
    } else {
      sink.edge(row, field(edge, "outV"), field(vertex, "id"));
    }
  }

  private Row edgeRow(long line, @Nullable Object id, String label, Map<?, ?> properties) {
    List<Attribute> attributes = new ArrayList<>();
    properties.forEach(
        (key, value) ->
            attributes.add(new Attribute(key.toString(), storable(value), Cardinality.single)));
    return new Row(origin, line, id, label, attributes);
  }

  private static Map<String, @Nullable Object> valuesOf(Element element) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    element.properties().forEachRemaining(property -> values.put(property.key(), property.value()));
    return values;
  }

  private static String label(Map<?, ?> element) {
    return field(element, "label").toString();
  }

  private static Object field(Map<?, ?> element, String name) {
    Object value = element.get(name);
    if (value == null) {
      throw new BadRowException(name + " is missing");
    }
    return value;
  }

  private static Map<?, ?> map(@Nullable Object value) {
    if (value != null && !(value instanceof Map)) {
      throw new BadRowException(quote(value) + " stands where GraphSON has an object");
    }
    return value == null ? Map.of() : (Map<?, ?>) value;
  }

  private static List<?> list(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list;
    }
    throw new BadRowException(quote(String.valueOf(value)) + " stands where GraphSON has an array");
  }
}
