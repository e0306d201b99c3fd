package io.stridegraph.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.stridegraph.StrideGraph;
import io.stridegraph.column.RangePage;
import io.stridegraph.model.Graphs;
import io.stridegraph.page.PageCache;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.Snapshot;
import io.stridegraph.page.StoreFile;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.commit.ChangeSet;
import io.stridegraph.tx.commit.Mutation;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Operations whose cost must follow the job, and not the size or the past of the graph. */
class CostTest {
  private final StrideGraph graph = Graphs.inMemory();
  private final GraphTraversalSource g = graph.traversal();

  @AfterEach
  void close() {
    graph.close();
  }

  /** How many pages a query asks for, in a transaction of its own. */
  private long pagesFor(Runnable query) {
    graph.tx().rollback();
    Snapshot pages = GraphContext.of(graph).view().pages();
    long before = pages.reads();
    query.run();
    long reads = pages.reads() - before;
    graph.tx().rollback();
    return reads;
  }

  @Test
  void aScanSkipsFreedSlotsByTheThousand() {
    List<Vertex> all = Stream.generate(graph::addVertex).limit(70_000).toList();
    graph.tx().commit();
    List<Vertex> kept =
        Stream.of(0, 62, 63, 64, 32_702, 32_703, 32_704, 69_999).map(all::get).toList();
    all.stream().filter(vertex -> !kept.contains(vertex)).forEach(Vertex::remove);
    graph.tx().commit();

    assertThat(pagesFor(() -> assertThat(g.V().toList()).isEqualTo(kept))).isLessThan(100);
  }

  @Test
  void reusingASlotDoesNotSearchTheSlotsAfterIt() {
    List<Vertex> all = Stream.generate(graph::addVertex).limit(140_000).toList();
    graph.tx().commit();
    PageCache cache = Graphs.database(graph).store().cache();
    long[] pages = new long[3];
    int[] freed = {6, 139_000, 5}; // The first search has no earlier one to go by.
    for (int round = 0; round < freed.length; round++) {
      all.get(freed[round]).remove();
      graph.tx().commit();
      long before = cache.hits();
      graph.addVertex();
      graph.addVertex();
      pages[round] = cache.hits() - before;
      graph.tx().commit();
    }

    assertThat(pages[2]).isLessThanOrEqualTo(pages[1] + 1);
    try (GraphView view = Graphs.database(graph).view()) {
      assertThat(ElementKind.VERTEX.lastAddress().get(view.pages())).isEqualTo(140_003);
    }
  }

  @Test
  void shortQueriesBringColumnsBackWhileWritersAreBusy() {
    List<Vertex> all = Stream.generate(graph::addVertex).limit(3000).toList();
    all.forEach(vertex -> vertex.addEdge("knows", all.get(0)));
    graph.tx().commit();
    Database database = Graphs.database(graph);
    database.columns().startUpkeep();

    await()
        .atMost(Duration.ofMinutes(1))
        .pollInterval(Duration.ofMillis(1))
        .pollInSameThread()
        .until(
            () -> {
              all.subList(0, 20).forEach(vertex -> vertex.property("seen", true));
              graph.tx().commit();
              try (GraphView view = database.view()) {
                for (int vertex = 1; vertex < 100; vertex++) {
                  AdjacencyReader reader = new AdjacencyReader(view, Side.OUT, Labels.ANY);
                  reader.start(vertex);
                  assertThat(reader.read(new long[8], null, 0, 8)).isOne();
                }
                return RangePage.pagesInUse(view.pages()) > 0;
              }
            });
  }

  /** Pages that the transaction asks for, up to the change set that it would commit. */
  private long pagesToChange(Runnable change) {
    return pagesFor(
        () -> {
          change.run();
          assertThat(GraphContext.of(graph).current().toChangeSet().changes()).isNotEmpty();
        });
  }

  @Test
  void goingThroughTheKeysOfAWideVertexReadsItAFewTimes() {
    Vertex wide = graph.addVertex();
    IntStream.range(0, 5000).forEach(key -> wide.property("k" + key, "value " + key));
    graph.tx().commit();

    assertThat(
            pagesToChange(
                () ->
                    IntStream.range(0, 5000)
                        .forEach(
                            key -> {
                              assertThat(wide.<String>value("k" + key)).isEqualTo("value " + key);
                              wide.property("k" + key, key);
                            })))
        .isLessThan(5 * 5000);
    assertThat(pagesToChange(() -> g.V(wide).properties().drop().iterate())).isLessThan(5 * 5000);
  }

  @Test
  void goingThroughTheValuesOfOneKeyReadsThemAFewTimes() {
    Vertex tagged = graph.addVertex();
    IntStream.range(0, 10_000)
        .forEach(
            i ->
                tagged.property(
                    VertexProperty.Cardinality.set, "tag", "tag " + i % 5000, "seen", i));
    graph.tx().commit();

    assertThat(
            pagesFor(
                () ->
                    assertThat(g.V(tagged).properties("tag").values("seen").toList())
                        .isEqualTo(IntStream.range(5000, 10_000).boxed().toList())))
        .isLessThan(5 * 5000);
  }

  @Test
  void aCommitDoesNotLookAtTheIndexesOfOtherLabels() {
    long[] pages = new long[2];
    for (int round = 0; round < 2; round++) {
      for (int label = 0; label <= 50 * round; label++) {
        Map<String, Object> index =
            Map.of("on", "vertex", "label", "l" + label, "keys", List.of("k"));
        graph.transact(source -> source.call("stride.index.create", index));
      }
      graph.transact(source -> source.addV("l0"));
      pages[round] = pagesUnderTheCommitLock(() -> graph.addVertex(T.label, "l0", "k", 1));
    }
    assertThat(pages[1]).isLessThan(pages[0] + 10);
  }

  @Test
  void checkingAnUpsertReadsWhatWasWrittenSinceAndNotItsLabel() {
    IntStream.range(0, 20_000).forEach(i -> graph.addVertex("key", i));
    graph.tx().commit();

    assertThat(
            pagesUnderTheCommitLock(
                () -> {
                  g.mergeV(Map.of("key", -1)).iterate();
                  Graphs.commitElsewhere(graph, other -> other.mergeV(Map.of("key", -2)).iterate());
                }))
        .isLessThan(200);
  }

  /** Applies the changes to counted pages, as a cluster's member would, and takes them back. */
  private long pagesUnderTheCommitLock(Runnable change) {
    change.run();
    ChangeSet changes = GraphContext.of(graph).current().toChangeSet();
    graph.tx().rollback();
    Database database = Graphs.database(graph);
    long[] count = {0};
    assertThatThrownBy(
            () ->
                database
                    .store()
                    .commit(
                        draft -> {
                          PageWriter counted =
                              new PageWriter() {
                                @Override
                                public byte[] read(StoreFile file, int page) {
                                  count[0]++;
                                  return draft.read(file, page);
                                }

                                @Override
                                public byte[] write(StoreFile file, int page) {
                                  count[0]++;
                                  return draft.write(file, page);
                                }
                              };
                          Mutation.apply(changes, counted, database.mutations);
                          throw new CancellationException();
                        }))
        .isInstanceOf(CancellationException.class);
    return count[0];
  }

  @Test
  void aHopStopsAtItsOwnLabelAmongAHubsMany() {
    Vertex hub = graph.addVertex();
    IntStream.range(0, 500).forEach(label -> hub.addEdge("e" + label, hub));
    graph.tx().commit();

    assertThat(pagesFor(() -> assertThat(hub.edges(Direction.OUT, "e1")).toIterable().hasSize(1)))
        .isLessThan(30);
  }

  @Test
  void aScanSkipsWhatItsTransactionHasRemoved() {
    List<Vertex> all = Stream.generate(graph::addVertex).limit(2000).toList();
    graph.tx().commit();

    assertThat(
            pagesFor(
                () ->
                    all.forEach(
                        vertex -> {
                          assertThat(graph.vertices().next()).isEqualTo(vertex);
                          vertex.remove();
                        })))
        .isLessThan(20L * all.size());
  }
}
