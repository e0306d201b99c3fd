package io.stridegraph.admin;

import io.stridegraph.StrideGraph;
import io.stridegraph.config.Settings;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.page.PageWriter;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.Database;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** A small database that uses every store, and ways to damage, copy and compare it. */
final class Stores {
  static final int PEOPLE = 200;

  // The addresses of some records, which follow from the order of creation.
  static final long HUB = 1;
  static final long FIRST_PERSON = 2;
  static final long LAST_PERSON = PEOPLE + 1;
  static final long FREE_VERTEX = PEOPLE + 2;
  static final long FIRST_EDGE = 1;

  private Stores() {}

  static void fill(StrideGraph graph) {
    Vertex hub = graph.addVertex(T.label, "hub", "text", "long ".repeat(100));
    Vertex previous = hub;
    for (int i = 0; i < PEOPLE; i++) {
      Vertex person = graph.addVertex(T.label, "person", T.id, "p" + i, "name", "Person " + i);
      person.property("age", i).property("source", "census");
      hub.addEdge(i % 2 == 0 ? "likes" : "knows", person, "weight", i);
      previous.addEdge("next", person, T.id, i == 7 ? new UUID(7, 7) : "e" + i);
      previous = person;
    }
    Vertex doomed = graph.addVertex("text", "gone ".repeat(100), "more", "x".repeat(60));
    hub.addEdge("once", doomed);
    graph.variables().set("owner", "a variable that is too long for its cell");
    graph.tx().commit();
    createIndex(graph, "vertex", "person", "name", true);
    createIndex(graph, "edge", "likes", "weight", false);
    createIndex(graph, "adjacency", "knows", "weight", false);
    doomed.remove();
    graph.tx().commit();
    GraphContext.of(graph).database().columns().refresh(range -> {});
  }

  private static void createIndex(
      StrideGraph graph, String on, String label, String key, boolean unique) {
    Map<String, Object> arguments =
        Map.of("on", on, "label", label, "keys", List.of(key), "unique", unique, "name", on);
    graph.traversal().call("stride.index.create", arguments).iterate();
    graph.tx().commit();
  }

  static Path create(Path directory) {
    try (StrideGraph graph = StrideGraph.open(directory)) {
      fill(graph);
    }
    return directory;
  }

  /** Commits a change of raw pages, so that all checksums stay right. */
  static void tamper(Path directory, Consumer<PageWriter> change) {
    try (Database database =
        Database.open(Settings.of(directory), LocalDisk.INSTANCE, Runnable::run)) {
      database.store().commit(change);
    }
  }

  static void flipByte(Path file, long position) throws IOException {
    try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
      bytes.seek(position);
      int old = bytes.read();
      bytes.seek(position);
      bytes.write(~old);
    }
  }

  /** Copies the files as a crash would leave them, if the database is open and idle. */
  static Path copyFiles(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    for (Path file : storeFiles(from)) {
      Files.copy(file, to.resolve(file.getFileName()));
    }
    return to;
  }

  static Map<String, String> fileContents(Path directory) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (Path file : storeFiles(directory)) {
      contents.put(
          String.valueOf(file.getFileName()), HexFormat.of().formatHex(Files.readAllBytes(file)));
    }
    return contents;
  }

  private static List<Path> storeFiles(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.filter(file -> file.toString().matches(".*\\.(db|wal|meta)")).toList();
    }
  }

  /** One line for each thing in the graph, found by id and by both chains, in a fixed order. */
  static List<String> contents(Path directory) {
    List<String> lines = new ArrayList<>();
    try (StrideGraph graph = StrideGraph.open(directory)) {
      for (Object id : graph.traversal().V().id().toList()) {
        Vertex vertex = graph.vertices(id).next();
        lines.add(describe(vertex));
        vertex
            .edges(Direction.BOTH)
            .forEachRemaining(
                edge -> {
                  Edge found = graph.edges(edge.id()).next();
                  lines.add(vertex + " " + found + describe(found));
                });
      }
      lines.add(String.valueOf(graph.info().get("indexes")));
      lines.add(graph.variables().asMap().toString());
      lines.add(graph.info().get("vertexLabels") + " " + graph.info().get("edgeLabels"));
    }
    return lines.stream().sorted().toList();
  }

  private static String describe(Element element) {
    StringBuilder text = new StringBuilder(element.id() + " " + element.label());
    element
        .properties()
        .forEachRemaining(
            property -> {
              text.append(' ').append(property.key()).append('=').append(property.value());
              if (property instanceof Element withMeta) {
                text.append('(').append(describe(withMeta)).append(')');
              }
            });
    return text.toString();
  }
}
