package io.stridegraph.bulk.graphson;

import io.stridegraph.bulk.ImportPlan.ColumnPlan;
import io.stridegraph.bulk.cell.GraphSonValues;
import io.stridegraph.bulk.input.BadRowException;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.Origin;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.RowSink;
import io.stridegraph.bulk.input.Source;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonProcessingException;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.apache.tinkerpop.shaded.jackson.core.json.JsonReadFeature;

/**
 * A GraphSON file of version 1 (untyped), 2 or 3: one vertex a line with its edges, those vertices
 * in an array, or a whole graph as lists of vertices and edges. TinkerPop's mapper reads one vertex
 * or edge at a time. Its graph reader would hold them all in memory.
 */
public final class GraphSonSource implements Source, Origin {
  private static final Pattern WHOLE_GRAPH =
      Pattern.compile(
          "\\s*\\{\\s*(\"(vertices|edges|mode)\"|\"@type\"\\s*:\\s*\"(tinker:graph|g:Graph)\""
              + "|\"@value\"\\s*:\\s*\\{\\s*\"(vertices|edges)\")");

  private interface ElementReader {
    void read(Object element, long line);
  }

  private final InputFile file;
  private final ReadContext context;
  private final boolean isJanusGraph;
  private final boolean wholeGraph;
  private final GraphSonRows rows;

  public GraphSonSource(InputFile file, String start, ReadContext context) {
    this.file = file;
    this.context = context;
    wholeGraph = WHOLE_GRAPH.matcher(start).lookingAt();
    isJanusGraph = start.contains("\"janusgraph:") || start.contains("\"relationId\"");
    rows = new GraphSonRows(this, context);
    if (start.stripLeading().matches("(?s)\\{\\s*\"@class\".*")) {
      throw new InputException(
          file,
          "this is GraphSON 1 with Java class names, which is not safe to read",
          "Write it again as GraphSON 3.");
    }
  }

  @Override
  public InputFile file() {
    return file;
  }

  @Override
  public String format() {
    return "GraphSON";
  }

  @Override
  public String role() {
    return "vertices and edges, as GraphSON lists them";
  }

  @Override
  public List<ColumnPlan> columns() {
    return List.of();
  }

  @Override
  public boolean hasColumn(String name) {
    return false;
  }

  @Override
  public String fromName() {
    return "outV";
  }

  @Override
  public String toName() {
    return "inV";
  }

  @Override
  public void readVertices(RowSink sink) throws IOException {
    read((element, line) -> rows.vertexOf(element, line, sink), sink);
  }

  @Override
  public void readEdges(RowSink sink) throws IOException {
    read((element, line) -> rows.edgesOf(element, line, sink), sink);
  }

  private void read(ElementReader reader, RowSink sink) throws IOException {
    try (Reader text = file.openText();
        JsonParser json =
            GraphSonValues.mapper()
                .reader()
                .with(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .createParser(text)) {

      try {
        walk(json, reader, sink);
      } catch (JsonProcessingException e) {
        throw new InputException(
            file.at(json.currentLocation().getLineNr()),
            "this is not valid GraphSON: " + e.getOriginalMessage().lines().findFirst().orElse(""),
            "Mend the file, or write it again as GraphSON 3.");
      }
    }
  }

  /** Every object is an element, except those that wrap a whole graph's arrays. */
  private void walk(JsonParser json, ElementReader reader, RowSink sink) throws IOException {
    for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
      boolean wrapper = wholeGraph && token == JsonToken.START_OBJECT && !isInArray(json);
      if (token == JsonToken.START_OBJECT && !wrapper) {
        long line = json.currentTokenLocation().getLineNr();
        Object element =
            isJanusGraph
                ? JanusGraphTypes.read(json, note -> context.note(file, note))
                : GraphSonValues.mapper().readValue(json, Object.class);
        try {
          reader.read(element, line);
        } catch (BadRowException e) {
          sink.badRow(this, line, e.problem());
        }
      }
    }
  }

  private static boolean isInArray(JsonParser json) {
    return json.getParsingContext().getParent().inArray();
  }
}
