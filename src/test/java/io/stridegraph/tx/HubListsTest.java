package io.stridegraph.tx;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.column.ValueColumn;
import io.stridegraph.model.Graphs;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.record.TokenKind;
import io.stridegraph.structure.StrideElement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HubListsTest {
  private static final String[][] LABELS = {{}, {"likes"}, {"likes", "owns"}, {"new"}};

  private final StrideGraph graph = Graphs.inMemory();
  private final Database database = Graphs.database(graph);
  private final Random random = new Random(3);
  private final Vertex hub = graph.addVertex();
  private final List<Vertex> fans = Stream.generate(graph::addVertex).limit(300).toList();
  private final List<Edge> edges = new ArrayList<>();

  @BeforeEach
  void addEdges() {
    for (int i = 0; i < 6000; i++) {
      addEdge(i % 3 == 0 ? "owns" : "likes");
    }
    graph.tx().commit();
    database.columns().refresh(range -> {});
  }

  @AfterEach
  void close() {
    graph.close();
  }

  private void addEdge(String label) {
    edges.add(
        fans.get(random.nextInt(fans.size())).addEdge(label, hub, "at", random.nextInt(1000)));
  }

  /** Half of the changes are to the newest edges, where the chain meets the lists. */
  private void changeAnEdge() {
    int which = edges.size() - 1 - random.nextInt(random.nextBoolean() ? 4 : edges.size());
    switch (random.nextInt(4)) {
      case 0 -> addEdge(List.of("likes", "owns", "new").get(random.nextInt(3)));
      case 1 -> edges.get(which).property("at", random.nextInt(1000));
      default -> edges.remove(which).remove();
    }
    graph.tx().commit();
  }

  private List<String> readInRuns(GraphView view, String[] labels) {
    AdjacencyReader reader =
        new AdjacencyReader(view, Side.IN, view.labels(ElementKind.EDGE, labels));
    int key = view.tokens().find(TokenKind.KEY, "at");
    long[] neighbours = new long[100];
    long[] addresses = new long[100];
    List<String> found = new ArrayList<>();
    reader.start(((StrideElement) hub).address());
    for (int count; (count = reader.read(neighbours, addresses, 0, 100)) > 0; ) {
      for (int i = 0; i < count; i++) {
        ValueColumn column = reader.runList() == null ? null : reader.runList().values(key);
        Object at =
            column == null
                ? view.values(ElementKind.EDGE, addresses[i], "at").get(0)
                : column.value(column.code(reader.runStart() + i));
        found.add(addresses[i] + " " + neighbours[i] + " " + at);
      }
    }
    return found;
  }

  private void assertListsAgreeWithChains(GraphView view) {
    String[] labels = LABELS[random.nextInt(LABELS.length)];
    List<String> expected = new ArrayList<>();
    for (EdgeCursor chain =
            view.edges()
                .start(
                    ((StrideElement) hub).address(),
                    Side.IN,
                    view.labels(ElementKind.EDGE, labels));
        chain.next(); ) {
      expected.add(
          chain.edge()
              + " "
              + chain.neighbour()
              + " "
              + view.values(ElementKind.EDGE, chain.edge(), "at").get(0));
    }
    assertThat(readInRuns(view, labels).stream().sorted().toList())
        .isEqualTo(expected.stream().sorted().toList());
  }

  private long pagesToReadTheHub() {
    try (GraphView view = database.view()) {
      readInRuns(view, LABELS[0]);
      return view.pages().reads();
    }
  }

  @Test
  void aFewLostEdgesLeaveTheListsInUse() {
    for (int i = 0; i < 20; i++) {
      changeAnEdge();
    }
    assertThat(pagesToReadTheHub()).isLessThan(edges.size() / 10);
  }

  @Test
  void aVertexWithAHundredEdgesAlsoKeepsItsLists() {
    edges.subList(100, edges.size()).forEach(Edge::remove);
    graph.tx().commit();
    database.columns().refresh(range -> {});
    edges.subList(40, 45).forEach(Edge::remove);
    graph.tx().commit();

    assertThat(pagesToReadTheHub()).isLessThan(95);
    try (GraphView view = database.view()) {
      assertListsAgreeWithChains(view);
    }
  }

  @Test
  void newAndOldSnapshotsReadWhatTheChainsHoldWhileTheListsAreRebuilt() {
    Deque<GraphView> views = new ArrayDeque<>();
    CompletableFuture<?> rebuild = CompletableFuture.completedFuture(null);
    for (int round = 0; round < 150; round++) {
      if (round % 10 == 9 && round < 80) {
        rebuild.join();
        rebuild = CompletableFuture.runAsync(() -> database.columns().refresh(range -> {}));
      }
      for (int i = 0; i < 12; i++) {
        changeAnEdge();
      }
      views.add(database.view());
      assertListsAgreeWithChains(views.getLast());
      if (views.size() > 4) {
        try (GraphView old = views.remove()) {
          assertListsAgreeWithChains(old);
        }
      }
    }
    rebuild.join();
  }
}
