package io.stridegraph.bulk.graphml;

import static io.stridegraph.bulk.input.InputException.quote;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.stridegraph.bulk.cell.CellParser;
import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.cell.Conventions;
import io.stridegraph.bulk.input.Attribute;
import io.stridegraph.bulk.input.BadRowException;
import io.stridegraph.bulk.input.Ids;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.Labels;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.Row;
import io.stridegraph.bulk.input.RowSink;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.jspecify.annotations.Nullable;

/** One pass over a GraphML file, for its nodes or for its edges. Nested graphs are flattened. */
final class GraphMlPass {
  private record Key(String name, boolean isLabel, CellParser parser) {}

  private record Datum(String keyId, String text) {}

  /** A node or an edge whose end tag is still to come. */
  private record Open(String kind, long line, Map<String, String> attributes, List<Datum> data) {}

  private final GraphMlSource source;
  private final ReadContext context;
  private final XMLStreamReader xml;
  private final long skippedLines;
  private final String wanted;
  private final RowSink sink;
  private final Map<String, Key> keys = new HashMap<>();
  private final Map<String, String> defaults = new LinkedHashMap<>();
  private final Deque<Open> open = new ArrayDeque<>();
  private @Nullable String keyInDeclaration;

  GraphMlPass(
      GraphMlSource source, XMLStreamReader xml, long skippedLines, String wanted, RowSink sink) {
    this.source = source;
    this.context = source.context();
    this.xml = xml;
    this.skippedLines = skippedLines;
    this.wanted = wanted;
    this.sink = sink;
  }

  void run() throws XMLStreamException {
    boolean inRoot = false;
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == START_ELEMENT && !inRoot && !xml.getLocalName().equals("graphml")) {
        throw new InputException(
            source.file().at(line()),
            "this XML starts with " + quote(xml.getLocalName()) + " and is not GraphML",
            "Save the graph as GraphML, GraphSON or CSV.");
      } else if (event == START_ELEMENT) {
        inRoot = true;
        start(xml.getLocalName());
      } else if (event == END_ELEMENT && xml.getLocalName().matches("node|edge|graph")) {
        end(open.pop());
      }
    }
  }

  private void start(String name) throws XMLStreamException {
    switch (name) {
      case "key" -> declareKey();
      case "default" -> {
        String text = text();
        if (keyInDeclaration != null && text != null) {
          defaults.put(keyInDeclaration, text);
        }
      }
      case "node", "edge", "graph" -> {
        if (attribute("edgedefault", "").equals("undirected")) {
          context.note(source.file(), "undirected edges are stored once, from source to target");
        }
        open.push(new Open(name, line(), attributes(), new ArrayList<>()));
      }
      case "data" -> readDatum();
      case "hyperedge", "port" -> {
        context.note(source.file(), name + "s have no place in a property graph and are left out");
        text();
      }
      default -> {}
    }
  }

  private void declareKey() {
    String id = attribute("id", "");
    String domain = attribute("for", "all");
    keyInDeclaration = domain.equals(wanted) || domain.equals("all") ? id : null;
    String name = attribute("attr.name", id);
    String typeName = xml.getAttributeValue(GraphMlExporter.EXTENSION_NAMESPACE, "type");
    CellType type = CellType.named(typeName != null ? typeName : attribute("attr.type", "string"));
    if (type == null) {
      context.note(source.file(), quote(name) + " has an unknown type and is kept as text");
    }
    String labelKey = wanted.equals("node") ? "labelV" : "labelE";
    boolean isLabel =
        id.equals(labelKey)
            || (name.equals(labelKey) && typeName == null)
            || name.equals(context.options().labelColumn);
    CellParser parser =
        new CellParser(
            name, Objects.requireNonNullElse(type, CellType.STRING), Conventions.STANDARD);
    if (keyInDeclaration != null || !keys.containsKey(id)) {
      keys.put(id, new Key(name, isLabel, parser));
    }
  }

  private void readDatum() throws XMLStreamException {
    String keyId = attribute("key", "");
    String text = text();
    Open owner = open.peek();
    if (owner == null || owner.kind().equals("graph")) {
      context.note(source.file(), "data of the graph itself is left out");
    } else if (text == null) {
      context.note(
          source.file(), "data " + quote(keyId) + " holds XML, not a value, and is left out");
    } else {
      owner.data().add(new Datum(keyId, text));
    }
  }

  /** Reads to the end of the current element. Returns null if it holds other elements. */
  private @Nullable String text() throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    long line = line();
    boolean markup = false;
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      if (event == START_ELEMENT || event == END_ELEMENT) {
        markup |= event == START_ELEMENT;
        depth += event == START_ELEMENT ? 1 : -1;
      } else if (!markup && xml.isCharacters()) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      }
      if (text.length() > context.options().maxFieldChars) {
        throw new InputException(
            source.file().at(line),
            "a value is over the limit of " + context.options().maxFieldChars + " characters",
            "Raise the limit with --max-field-size.");
      }
    }
    return markup ? null : text.toString();
  }

  private void end(Open element) {
    if (!element.kind().equals(wanted)) {
      return;
    }
    defaults.forEach(
        (keyId, text) -> {
          if (element.data().stream().noneMatch(datum -> datum.keyId().equals(keyId))) {
            element.data().add(new Datum(keyId, text));
          }
        });
    try {
      if (wanted.equals("node")) {
        sink.vertex(row(element, required(element, "id")));
      } else {
        String id = element.attributes().get("id");
        Row row = row(element, id == null ? null : Ids.parse(id));
        sink.edge(row, required(element, "source"), required(element, "target"));
      }
    } catch (BadRowException e) {
      context.reject(source, element.line(), e.problem());
    }
  }

  private Row row(Open element, @Nullable Object id) {
    boolean isNode = wanted.equals("node");
    String label = null;
    List<Attribute> attributes = new ArrayList<>();
    for (Datum datum : element.data()) {
      Key key = keys.computeIfAbsent(datum.keyId(), this::undeclaredKey);
      CellType type = key.parser().type();
      if (key.isLabel()) {
        label = datum.text().isBlank() ? null : datum.text();
      } else if (type == CellType.STRING || type == CellType.CHAR || !datum.text().isBlank()) {
        Object value = key.parser().parse(datum.text());
        attributes.add(
            new Attribute(key.name(), value, isNode ? Cardinality.list : Cardinality.single));
      }
    }
    label = isNode || label == null ? Labels.union(source.label(), label) : label;
    return new Row(source, element.line(), id, label, attributes);
  }

  private Key undeclaredKey(String id) {
    boolean isLabel = id.equals(wanted.equals("node") ? "labelV" : "labelE");
    return new Key(id, isLabel, new CellParser(id, CellType.STRING, Conventions.STANDARD));
  }

  private static Object required(Open element, String attribute) {
    String value = element.attributes().get(attribute);
    if (value == null) {
      throw new BadRowException("the " + element.kind() + " has no " + attribute);
    }
    return Ids.parse(value);
  }

  private Map<String, String> attributes() {
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
    }
    return attributes;
  }

  private String attribute(String name, String otherwise) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), otherwise);
  }

  private long line() {
    return skippedLines + xml.getLocation().getLineNumber();
  }
}
