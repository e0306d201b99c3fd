package io.stridegraph.bulk.graphson;

import io.stridegraph.bulk.cell.GraphSonValues;
import io.stridegraph.bulk.output.ExportRun;
import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.shaded.jackson.core.JsonGenerator;
import org.apache.tinkerpop.shaded.jackson.core.json.JsonWriteFeature;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectWriter;
import org.apache.tinkerpop.shaded.jackson.databind.SerializationFeature;
import org.jspecify.annotations.Nullable;

/**
 * Writes GraphSON 3, one vertex a line, as {@code g.io()} reads it. TinkerPop's mapper writes the
 * values. Its graph writer would first copy all the edges of a vertex into memory.
 */
public final class GraphSonExporter {
  private final ExportRun run;
  private final JsonGenerator json;
  private final ObjectWriter values =
      GraphSonValues.mapper()
          .writer()
          .with(JsonWriteFeature.ESCAPE_NON_ASCII)
          .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
          .withRootValueSeparator("");

  public GraphSonExporter(ExportRun run, Writer out) throws IOException {
    this.run = run;
    json = values.createGenerator(out);
  }

  public void write() throws IOException {
    ExportRun.each(run.graph().vertices(), this::writeVertex);
    json.flush();
  }

  private void writeVertex(Vertex vertex) throws IOException {
    json.writeStartObject();
    field("id", vertex.id());
    field("label", vertex.label());
    writeEdges(vertex, Direction.IN, "inE");
    writeEdges(vertex, Direction.OUT, "outE");
    Set<String> keys = vertex.keys();
    if (!keys.isEmpty()) {
      json.writeObjectFieldStart("properties");
      for (String key : keys) {
        json.writeArrayFieldStart(key);
        ExportRun.each(vertex.properties(key), this::writeVertexProperty);
        json.writeEndArray();
      }
      json.writeEndObject();
    }
    json.writeEndObject();
    json.writeRaw('\n');
    run.wrote(vertex);
  }

  private void writeEdges(Vertex vertex, Direction direction, String name) throws IOException {
    Set<String> labels = new LinkedHashSet<>();
    ExportRun.each(vertex.edges(direction), edge -> labels.add(edge.label()));
    if (labels.isEmpty()) {
      return;
    }
    json.writeObjectFieldStart(name);
    for (String label : labels) {
      json.writeArrayFieldStart(label);
      ExportRun.each(vertex.edges(direction, label), edge -> writeEdge(edge, direction));
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private void writeEdge(Edge edge, Direction direction) throws IOException {
    json.writeStartObject();
    field("id", edge.id());
    if (direction == Direction.OUT) {
      field("inV", edge.inVertex().id());
      run.wrote(edge);
    } else {
      field("outV", edge.outVertex().id());
    }
    writeProperties(edge);
    json.writeEndObject();
  }

  private void writeVertexProperty(VertexProperty<Object> property) throws IOException {
    json.writeStartObject();
    field("id", property.id());
    writeValue("value", property);
    writeProperties(property);
    json.writeEndObject();
  }

  private void writeProperties(Element element) throws IOException {
    Iterator<? extends Property<Object>> properties = element.properties();
    if (properties.hasNext()) {
      json.writeObjectFieldStart("properties");
      ExportRun.each(properties, property -> writeValue(property.key(), property));
      json.writeEndObject();
    }
  }

  private void writeValue(String name, Property<Object> property) throws IOException {
    if (GraphSonValues.losesArray(property.value())) {
      run.lose(property.key(), GraphSonValues.ARRAY_LOSS);
    }
    field(name, GraphSonValues.toGraphSon(property.value()));
  }

  private void field(String name, @Nullable Object value) throws IOException {
    json.writeFieldName(name);
    values.writeValue(json, value);
  }
}
