package io.stridegraph.bulk.graphml;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.output.ExportRun;
import io.stridegraph.bulk.output.Schema;
import io.stridegraph.bulk.output.Schema.Field;
import io.stridegraph.error.StrideException;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/**
 * Writes GraphML that TinkerPop's reader and other tools take. A type that GraphML lacks is
 * declared as the nearest one, with the true type in an attribute of Stride's own. TinkerPop's
 * writer would refuse a key with several values, and give a key with several types one of them.
 */
public final class GraphMlExporter {
  static final String EXTENSION_NAMESPACE = "urn:stridegraph:graphml";

  private final ExportRun run;
  private final Writer out;
  private final Schema schema;

  /** A node has one value for a key, so the second value of a property needs a second key. */
  private final Map<Field, List<String>> nodeKeys = new HashMap<>();

  private final Map<Field, List<String>> edgeKeys = new HashMap<>();
  private final Set<String> keyIds = new HashSet<>(List.of("labelV", "labelE"));

  public GraphMlExporter(ExportRun run, Writer out) {
    this.run = run;
    this.out = out;
    schema = new Schema(run, GraphMlExporter::typeOf);
  }

  public void write() throws IOException {
    out.write(
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:stride="%s">
        <key id="labelV" for="node" attr.name="labelV" attr.type="string"/>
        <key id="labelE" for="edge" attr.name="labelE" attr.type="string"/>
        """
            .formatted(EXTENSION_NAMESPACE));
    ExportRun.each(run.graph().vertices(), vertex -> declareKeys(vertex, "node", nodeKeys));
    ExportRun.each(run.graph().edges(), edge -> declareKeys(edge, "edge", edgeKeys));
    out.write("<graph id=\"G\" edgedefault=\"directed\">\n");
    ExportRun.each(run.graph().vertices(), vertex -> writeElement(vertex, "node", nodeKeys));
    ExportRun.each(run.graph().edges(), edge -> writeElement(edge, "edge", edgeKeys));
    out.write("</graph>\n</graphml>\n");
  }

  private static CellType typeOf(@Nullable Object value) {
    boolean text = value instanceof String || value instanceof Character;
    return text && !isXml(String.valueOf(value)) ? CellType.GRAPHSON : CellType.of(value);
  }

  private void declareKeys(Element element, String domain, Map<Field, List<String>> keys)
      throws IOException {
    Map<Field, List<String>> texts = schema.textsOf(element);
    schema.noteLosses(element, texts.keySet());
    for (Map.Entry<Field, List<String>> entry : texts.entrySet()) {
      List<String> ids = keys.computeIfAbsent(entry.getKey(), field -> new ArrayList<>());
      while (ids.size() < entry.getValue().size()) {
        ids.add(declareKey(entry.getKey(), domain));
      }
    }
  }

  private String declareKey(Field field, String domain) throws IOException {
    String id = field.key().matches("[\\w.-]+") ? field.key() : "key";
    while (!keyIds.add(id)) {
      id += "." + keyIds.size();
    }
    String standard =
        switch (field.type()) {
          case BOOLEAN -> "boolean";
          case BYTE, SHORT, INT -> "int";
          case LONG -> "long";
          case FLOAT -> "float";
          case DOUBLE -> "double";
          default -> "string";
        };
    out.write("<key");
    attribute("id", id);
    attribute("for", domain);
    attribute("attr.name", field.key());
    attribute("attr.type", standard);
    if (CellType.named(standard) != field.type() || field.key().matches("label[VE]")) {
      attribute("stride:type", field.type());
      run.lose(field.key(), "other tools read these " + field.type() + " values as " + standard);
    }
    out.write("/>\n");
    return id;
  }

  private void writeElement(Element element, String tag, Map<Field, List<String>> keys)
      throws IOException {
    out.write("<" + tag);
    attribute("id", element.id());
    if (element instanceof Edge edge) {
      attribute("source", edge.outVertex().id());
      attribute("target", edge.inVertex().id());
    }
    out.write(">");
    data(element instanceof Edge ? "labelE" : "labelV", element.label());
    for (Map.Entry<Field, List<String>> entry : schema.textsOf(element).entrySet()) {
      List<String> ids = Objects.requireNonNull(keys.get(entry.getKey()));
      for (int i = 0; i < entry.getValue().size(); i++) {
        data(ids.get(i), entry.getValue().get(i));
      }
    }
    out.write("</" + tag + ">\n");
    run.wrote(element);
  }

  private void attribute(String name, Object value) throws IOException {
    out.write(" " + name + "=\"" + escape(value.toString()) + "\"");
  }

  private void data(String keyId, String text) throws IOException {
    out.write("<data key=\"" + keyId + "\">" + escape(text) + "</data>");
  }

  /** The JDK's XML writer leaves tabs and line ends bare, and a parser then changes them. */
  private static String escape(String text) {
    if (!isXml(text)) {
      throw new StrideException(
          quote(text)
              + " is an id, a label or a key with a character that XML cannot hold."
              + " Nothing was exported. Export to GraphSON instead.");
    }
    StringBuilder escaped = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> escaped.append("&amp;");
        case '<' -> escaped.append("&lt;");
        case '>' -> escaped.append("&gt;");
        case '"' -> escaped.append("&quot;");
        case '\t', '\n', '\r' -> escaped.append("&#").append((int) c).append(';');
        default -> escaped.append(c);
      }
    }
    return escaped.toString();
  }

  private static boolean isXml(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < ' ' && c != '\t' && c != '\n' && c != '\r') || c > '\uFFFD') {
        return false;
      }
    }
    return Schema.isUnicode(text);
  }
}
