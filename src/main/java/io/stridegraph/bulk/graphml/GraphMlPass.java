package io.stridegraph.bulk.graphml;

import static io.stridegraph.bulk.input.InputException.quote;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.graphml.GraphMlElement.DataKey;
import io.stridegraph.bulk.graphml.GraphMlElement.Datum;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.ReadContext;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** One pass over a GraphML file, for its nodes and edges. Nested graphs are flattened. */
final class GraphMlPass {
  private static final DataKey DESCRIPTION = DataKey.ofText("desc");

  /** The text that yEd shows on a node or an edge, which it keeps among the drawing data. */
  private static final DataKey CAPTION = DataKey.ofText("caption");

  private static final Set<String> CAPTION_TAGS = Set.of("NodeLabel", "EdgeLabel", "Label.Text");

  private final InputFile file;
  private final ReadContext context;
  private final XMLStreamReader xml;
  private final long skippedLines;
  private final Consumer<GraphMlElement> visitor;
  private final Map<String, List<DataKey>> keys = new HashMap<>();
  private final Map<DataKey, String> defaults = new LinkedHashMap<>();
  private final Deque<GraphMlElement> open = new ArrayDeque<>();
  private final Set<String> captions = new LinkedHashSet<>();
  private @Nullable DataKey keyInDeclaration;

  private GraphMlPass(
      InputFile file,
      ReadContext context,
      XMLStreamReader xml,
      long skippedLines,
      Consumer<GraphMlElement> visitor) {
    this.file = file;
    this.context = context;
    this.xml = xml;
    this.skippedLines = skippedLines;
    this.visitor = visitor;
  }

  static void read(InputFile file, ReadContext context, Consumer<GraphMlElement> visitor)
      throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    // Newer JDKs count every &amp; against these, and no other entity can be declared here.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
    long blankLines = 0;
    try (BufferedReader text = file.openText()) {
      blankLines = skipLeadingSpace(text);
      new GraphMlPass(file, context, factory.createXMLStreamReader(text), blankLines, visitor)
          .run();
    } catch (XMLStreamException e) {
      String fault = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      throw new InputException(
          e.getLocation() == null ? file : file.at(blankLines + e.getLocation().getLineNumber()),
          "the XML is not well-formed: " + fault.replaceFirst("\\.\\s*$", ""),
          "Mend the file. Entities that a DOCTYPE declares are never read.");
    }
  }

  /** XML allows nothing before its declaration, but pasted files have it. */
  private static long skipLeadingSpace(BufferedReader text) throws IOException {
    long lines = 0;
    int c;
    do {
      text.mark(1);
      c = text.read();
      lines += c == '\n' ? 1 : 0;
    } while (Character.isWhitespace(c));
    text.reset();
    return lines;
  }

  private void run() throws XMLStreamException {
    boolean inRoot = false;
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == START_ELEMENT && !inRoot && !xml.getLocalName().equals("graphml")) {
        throw new InputException(
            file.at(line()),
            "this XML starts with " + quote(xml.getLocalName()) + " and is not GraphML",
            "Save the graph as GraphML, GraphSON or CSV.");
      } else if (event == START_ELEMENT) {
        inRoot = true;
        start(xml.getLocalName());
      } else if (event == END_ELEMENT) {
        switch (xml.getLocalName()) {
          case "node", "edge" -> end(open.pop());
          case "graph" -> open.pop();
          case "key" -> keyInDeclaration = null;
          default -> {}
        }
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
        if (attribute("edgedefault", "").equals("undirected")
            || attribute("directed", "").equals("false")) {
          context.note(file, "undirected edges are stored once, from source to target");
        }
        if (name.equals("graph") && !open.isEmpty()) {
          context.note(file, "nested graphs are flattened, and their nesting is left out");
        }
        open.push(new GraphMlElement(name, line(), attributes(), new ArrayList<>()));
      }
      case "data" -> readDatum(key(attribute("key", "")));
      case "desc" -> {
        if (keyInDeclaration == null) {
          readDatum(DESCRIPTION);
        }
      }
      case "hyperedge", "port", "locator" -> {
        context.note(file, name + "s have no place in a property graph and are left out");
        text();
      }
      default -> {}
    }
  }

  private void declareKey() {
    String id = attribute("id", "");
    String exact = xml.getAttributeValue(GraphMlExporter.EXTENSION_NAMESPACE, "type");
    DataKey key =
        new DataKey(
            id,
            attribute("for", "all"),
            attribute("attr.name", id),
            CellType.named(exact != null ? exact : attribute("attr.type", "string")),
            exact != null,
            CellType.named(attribute("attr.list", "")));
    keys.computeIfAbsent(id, absent -> new ArrayList<>()).add(key);
    keyInDeclaration = key;
  }

  /** Nodes and edges may each have a key of one id. */
  private DataKey key(String id) {
    String kind = open.isEmpty() ? "" : open.peek().kind();
    List<DataKey> declared =
        keys.computeIfAbsent(id, absent -> new ArrayList<>(List.of(DataKey.ofText(id))));
    for (int i = declared.size() - 1; i > 0; i--) {
      if (declared.get(i).isFor(kind)) {
        return declared.get(i);
      }
    }
    return declared.get(0);
  }

  private void readDatum(DataKey key) throws XMLStreamException {
    String text = text();
    GraphMlElement owner = open.peek();
    if (owner == null || owner.kind().equals("graph")) {
      context.note(file, "data of the graph itself is left out");
    } else if (text != null) {
      owner.data().add(new Datum(key, text));
    } else if (captions.isEmpty()) {
      context.note(file, "data " + quote(key.id()) + " holds XML, not a value, and is left out");
    } else {
      context.note(
          file,
          "captions are read as the property \"caption\", and the other drawing data is left out; --label-column caption makes them labels");
      owner.data().add(new Datum(CAPTION, String.join("\n", captions)));
    }
  }

  /**
   * Reads to the end of the current element. Returns null if it holds others, and finds their
   * captions.
   */
  private @Nullable String text() throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    captions.clear();
    long line = line();
    boolean markup = false;
    int captionDepth = 0;
    int shapes = 0;
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      if (event == START_ELEMENT) {
        markup = true;
        depth++;
        // A group has a shape for when it is open, and another for when it is closed.
        shapes += xml.getLocalName().endsWith("GroupNode") ? 1 : 0;
        if (xml.getLocalName().equals("Label")) {
          addCaption(attribute("Text", ""));
        }
        if (CAPTION_TAGS.contains(xml.getLocalName()) && shapes < 2) {
          captionDepth = depth;
          text.setLength(0);
        }
      } else if (event == END_ELEMENT && depth-- == captionDepth) {
        addCaption(text.toString());
        captionDepth = 0;
      } else if (xml.isCharacters() && (!markup || depth == captionDepth)) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      }
      if (text.length() > context.options().maxFieldChars) {
        throw new InputException(
            file.at(line),
            "a value is over the limit of " + context.options().maxFieldChars + " characters",
            "Raise the limit with --max-field-size.");
      }
    }
    return markup ? null : text.toString();
  }

  private void addCaption(String text) {
    if (!text.isBlank()) {
      captions.add(text.strip());
    }
  }

  private void end(GraphMlElement element) {
    if (!defaults.isEmpty()) {
      Set<String> given =
          element.data().stream().map(datum -> datum.key().id()).collect(Collectors.toSet());
      defaults.forEach(
          (key, text) -> {
            if (key.isFor(element.kind()) && !given.contains(key.id())) {
              element.data().add(new Datum(key, text));
            }
          });
    }
    visitor.accept(element);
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
