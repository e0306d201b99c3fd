package io.stridegraph.bulk.graphml;

import io.stridegraph.bulk.ImportPlan.ColumnPlan;
import io.stridegraph.bulk.cell.CellParser;
import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.cell.Literals;
import io.stridegraph.bulk.graphml.GraphMlElement.Datum;
import io.stridegraph.bulk.header.Header.Style;
import io.stridegraph.bulk.header.LabelRules;
import io.stridegraph.bulk.input.Attribute;
import io.stridegraph.bulk.input.BadRowException;
import io.stridegraph.bulk.input.Ids;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.Labels;
import io.stridegraph.bulk.input.Origin;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.Row;
import io.stridegraph.bulk.input.RowSink;
import io.stridegraph.bulk.input.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.jspecify.annotations.Nullable;

/**
 * A GraphML file. TinkerPop's reader keeps every vertex in memory, ignores defaults, names no lines
 * and loses the label of a node that follows its edges, so this one streams the XML itself.
 */
public final class GraphMlSource implements Source, Origin {
  private final InputFile file;
  private final @Nullable String label;
  private final ReadContext context;
  private final GraphMlPlan plan;

  public GraphMlSource(InputFile file, @Nullable String label, ReadContext context)
      throws IOException {
    this.file = file;
    this.label = label;
    this.context = context;
    plan = new GraphMlPlan(file, context);
  }

  @Override
  public InputFile file() {
    return file;
  }

  @Override
  public String format() {
    return "GraphML";
  }

  @Override
  public String role() {
    return "vertices and edges, as its tags say";
  }

  @Override
  public List<ColumnPlan> columns() {
    return plan.columns();
  }

  @Override
  public boolean hasColumn(String name) {
    return plan.hasKey(name);
  }

  @Override
  public void readVertices(RowSink sink) throws IOException {
    read(GraphMlElement.NODE, sink);
  }

  @Override
  public void readEdges(RowSink sink) throws IOException {
    read(GraphMlElement.EDGE, sink);
  }

  private void read(String kind, RowSink sink) throws IOException {
    GraphMlPass.read(
        file,
        context,
        element -> {
          try {
            if (element.kind().equals(kind)) {
              read(element, sink);
            }
          } catch (BadRowException e) {
            sink.badRow(this, element.line(), e.problem());
          }
        });
  }

  private void read(GraphMlElement element, RowSink sink) {
    boolean isNode = element.isNode();
    String inTag = GraphMlPlan.tagLabel(element);
    String own =
        inTag != null && isNode ? LabelRules.labelsIn(inTag, Style.APOC, context.options()) : inTag;
    List<Attribute> attributes = new ArrayList<>();
    for (Datum datum : element.data()) {
      GraphMlPlan.Use use = plan.use(element, datum.key());
      CellType type = use.parser.type();
      boolean repeatsTag = datum.text().equals(inTag) && datum.key().name().matches("labels?|TYPE");
      if (use.isLabel && !repeatsTag) {
        own = datum.text().isBlank() ? null : datum.text();
      } else if (!repeatsTag
          && (type == CellType.STRING || type == CellType.CHAR || !datum.text().isBlank())) {
        attributes.add(
            new Attribute(
                datum.key().name(),
                value(datum, use.parser),
                isNode ? Cardinality.list : Cardinality.single));
      }
    }
    own = isNode || own == null ? Labels.union(label, own) : own;
    if (isNode) {
      sink.vertex(new Row(this, element.line(), required(element, "id"), own, attributes));
      return;
    }
    Object id = element.attributes().containsKey("id") ? required(element, "id") : null;
    if (id != null && plan.edgeIdsAreKeys()) {
      if (attributes.stream().noneMatch(attribute -> attribute.key().equals("key"))) {
        attributes.add(new Attribute("key", id, Cardinality.single));
      }
      id = null;
    }
    sink.edge(
        new Row(this, element.line(), id, own, attributes),
        required(element, "source"),
        required(element, "target"));
  }

  private static @Nullable Object value(Datum datum, CellParser parser) {
    if (datum.key().itemType() == null
        || !Literals.isCollection(datum.text())
        || !(Literals.parse(datum.text()) instanceof List<?> items)) {
      return parser.parse(datum.text());
    }
    List<@Nullable Object> values = new ArrayList<>();
    items.forEach(
        item ->
            values.add(item == null || item instanceof Map ? item : parser.parse(item.toString())));
    return values;
  }

  private static Object required(GraphMlElement element, String attribute) {
    String value = element.attributes().get(attribute);
    if (value == null) {
      throw new BadRowException("the " + element.kind() + " has no " + attribute);
    }
    return Ids.parse(value);
  }
}
