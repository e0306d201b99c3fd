package io.stridegraph.bulk.graphml;

import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.Origin;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.RowSink;
import io.stridegraph.bulk.input.Source;
import java.io.BufferedReader;
import java.io.IOException;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * A GraphML file. TinkerPop's reader keeps every vertex in memory, ignores defaults, names no lines
 * and loses the label of a node that follows its edges, so this one streams the XML itself.
 */
public record GraphMlSource(InputFile file, @Nullable String label, ReadContext context)
    implements Source, Origin {

  @Override
  public String format() {
    return "GraphML";
  }

  @Override
  public void readVertices(RowSink sink) throws IOException {
    read("node", sink);
  }

  @Override
  public void readEdges(RowSink sink) throws IOException {
    read("edge", sink);
  }

  private void read(String element, RowSink sink) throws IOException {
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
      new GraphMlPass(this, factory.createXMLStreamReader(text), blankLines, element, sink).run();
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
}
