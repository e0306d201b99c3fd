package io.stridegraph.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.btree.BTreeCursor;
import io.stridegraph.index.IndexCheck;
import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.IndexKind;
import io.stridegraph.index.IndexLoader;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.record.TokenWriter;
import io.stridegraph.record.Tokens;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.commit.Change;
import io.stridegraph.tx.commit.ChangeSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class IndexBuildTest extends GraphFixture {
  private static final int ITEMS = 10_000;
  private static final IndexDefinition BY_NUMBER =
      new IndexDefinition(IndexKind.VERTEX, "item", List.of("n"), true);

  @BeforeEach
  void addItems() {
    for (int i = 0; i < ITEMS; i++) {
      graph.graph().addVertex(T.label, "item", T.id, i, "n", i);
    }
    graph.commit();
  }

  /** Goes through bytes, as a change does on its way to a replica. */
  private void commit(Change change) {
    graph.database().commit(ChangeSet.fromBytes(new ChangeSet(List.of(change)).toBytes()));
  }

  private void buildOneStep() {
    commit(new Change.CreateIndex("numbers", BY_NUMBER));
    commit(new Change.BuildIndex("numbers"));
  }

  private static String state(TestGraph of) {
    return of.run("g.call('stride.index.list').select('state')");
  }

  @Test
  void changesOnBothSidesOfARunningBuildAreIndexed() {
    buildOneStep();
    graph.run("g.V(1).property('n', -1).V(9000).property('n', -2).V(2, 9001).drop()");
    graph.run("g.addV('item').property(id, 'new').property('n', -3)");
    graph.commit();
    String negative = "g.V().has('item', 'n', lt(0)).id()";
    assertThat(state(graph)).isEqualTo("[building]");
    assertThat(graph.run(negative)).isEqualTo("[1, 9000, new]");
    graph.assertIndexesMatchRecords();

    graph.createIndex("vertex item n unique");
    assertThat(state(graph)).isEqualTo("[ready]");
    assertThat(graph.run(negative)).isEqualTo("[1, 9000, new]");
    assertStoreIsSound();
  }

  @Test
  void writersGoOnDuringABuild() {
    AtomicBoolean built = new AtomicBoolean();
    CompletableFuture<Void> writer =
        CompletableFuture.runAsync(
            () -> {
              for (int i = 0; i < 20 || !built.get(); i++) {
                int id = i * 977 % ITEMS;
                graph
                    .graph()
                    .transact(g -> g.V(id).property("n", -1).addV("item").property("n", id));
              }
            });
    try {
      graph.createIndex("vertex item n");
    } finally {
      built.set(true);
    }
    writer.join();
    assertStoreIsSound();
  }

  @Test
  void aDuplicateOfWhatTheBuildHasNotReachedFailsTheBuild() {
    buildOneStep();
    graph.run("g.V(1).property('n', 9000)");
    graph.commit();
    assertThatThrownBy(() -> graph.createIndex("vertex item n unique"))
        .hasMessageContaining("vertex 1 and vertex 9000");
    assertThat(state(graph)).isEqualTo("[]");
  }

  @Test
  void aBuildThatACrashCutShortGoesOnAfterOpening() throws IOException, InterruptedException {
    buildOneStep();
    Path crashed = Files.createDirectory(directory.resolve("crashed"));
    try (Stream<Path> files = Files.list(directory.resolve("graph"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, crashed.resolve(file.getFileName()));
      }
    }
    try (TestGraph recovered = new TestGraph(crashed)) {
      awaitReady(recovered);
    }
  }

  @Test
  void anInterruptedBuildGoesOnInTheBackground() throws InterruptedException {
    buildOneStep();
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> graph.database().indexAdmin().create(null, BY_NUMBER))
        .isInstanceOf(InterruptedException.class);
    awaitReady(graph);
  }

  private static void awaitReady(TestGraph building) throws InterruptedException {
    for (int waits = 0; waits < 3_000 && !state(building).equals("[ready]"); waits++) {
      Thread.sleep(20);
    }
    assertThat(state(building)).isEqualTo("[ready]");
    building.assertIndexesMatchRecords();
  }

  @Test
  void aTransactionKeepsReadingAnIndexThatAnotherDrops() {
    graph.createIndex("vertex item n");
    assertThat(graph.run("g.V().has('item', 'n', 5).id()")).isEqualTo("[5]");
    commit(new Change.DropIndex("vertex_item_n"));
    buildOneStep();
    assertThat(graph.run("g.V().has('item', 'n', 9999).id()")).isEqualTo("[9999]");
  }

  @Test
  void theCheckFindsMissingAndStrayEntriesAndTheLoaderMendsThem() {
    graph.createIndex("vertex item n unique");
    StoredIndex index = graph.database().indexAdmin().catalog().find(BY_NUMBER);
    graph
        .database()
        .store()
        .commit(
            pages -> {
              BTreeCursor entries = index.tree().ascending(pages, new byte[0], null);
              entries.next();
              byte[] entry = entries.key();
              index.tree().remove(pages, entry);
              entry[entry.length - 1]++;
              index.tree().put(pages, entry, new byte[0]);
            });
    List<String> problems = new ArrayList<>();
    try (GraphView view = graph.database().view()) {
      IndexCheck.compare(view.pages(), view.tokens()::name, index, problems::add);
    }
    assertThat(problems)
        .containsExactly(
            "index 'vertex_item_n_unique' lacks an entry for vertex 0",
            "index 'vertex_item_n_unique' has an entry that vertex record 2 does not explain");

    graph
        .database()
        .store()
        .commit(
            pages ->
                IndexLoader.load(
                    pages,
                    new TokenWriter(new Tokens(), pages),
                    index.name(),
                    BY_NUMBER,
                    new HeapSorter()));
    assertThat(state(graph)).isEqualTo("[ready]");
    assertStoreIsSound();
  }

  private static final class HeapSorter implements IndexLoader.EntrySorter {
    private final Set<byte[]> entries = new TreeSet<>(Arrays::compareUnsigned);

    @Override
    public void add(byte[] entry) {
      entries.add(entry);
    }

    @Override
    public void forEachInOrder(Consumer<byte[]> action) {
      entries.forEach(action);
    }
  }
}
