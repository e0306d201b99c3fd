package io.stridegraph.query;

import static org.apache.tinkerpop.gremlin.process.traversal.P.lt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.stridegraph.query.gremlin.CompiledStep;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.Metrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchExecutionTest {
  private static final int VERTICES = 3000;
  private static final int DEGREE = 8;

  @TempDir Path directory;
  private TestGraph graph;
  private GraphTraversalSource g;

  @BeforeEach
  void buildRing() {
    graph = new TestGraph(directory);
    g = graph.g();
    List<Vertex> ring = new ArrayList<>();
    for (int i = 0; i < VERTICES; i++) {
      ring.add(graph.graph().addVertex("age", i % 60));
    }
    for (int i = 0; i < VERTICES * DEGREE; i++) {
      ring.get(i / DEGREE)
          .addEdge("knows", ring.get((i / DEGREE + 1 + i % DEGREE) % VERTICES), "since", i % 7);
    }
    graph.commit();
  }

  @AfterEach
  void close() {
    graph.close();
  }

  @Test
  void sortedResultsKeepTheirOrderWhenAServerMergesEqualTraversers() {
    Traversal.Admin<?, Object> sorted = g.V().order().by(T.id).values("age").limit(120).asAdmin();
    TraverserSet<Object> merged = new TraverserSet<>();
    while (sorted.hasNext()) {
      merged.add(sorted.nextTraverser());
    }

    assertThat(merged.stream().map(Traverser::get))
        .containsExactlyElementsOf(IntStream.range(0, 120).mapToObj(i -> i % 60).toList());
  }

  private long readsOfAWalk() {
    graph.graph().tx().rollback();
    return graph.reads(
        () ->
            graph
                .g()
                .V()
                .hasLabel("vertex")
                .outE("knows")
                .has("since", lt(3))
                .inV()
                .has("age", lt(9))
                .count()
                .next());
  }

  @Test
  void columnsAreReadAfterAReopenWithoutARebuild() {
    assertThat(graph.run("g.call('stride.columns.refresh')")).isEqualTo("[{rebuiltRanges=2}]");
    graph.reopen();
    assertThat(readsOfAWalk()).isLessThan(VERTICES / 10);
    assertThat(graph.run("g.call('stride.columns.refresh')")).isEqualTo("[{rebuiltRanges=0}]");
  }

  @Test
  void columnsAreBuiltInTheBackground() {
    await()
        .pollInSameThread()
        .atMost(Duration.ofMinutes(1))
        .until(() -> readsOfAWalk() < VERTICES / 10);
  }

  @Test
  void aNewEdgeLeavesTheListBeneathItInUse() {
    Vertex hub = g.V().next();
    g.V().toList().forEach(other -> hub.addEdge("likes", other));
    graph.commit();
    graph.run("g.call('stride.columns.refresh')");
    hub.addEdge("likes", hub);
    graph.commit();
    long reads =
        graph.reads(
            () -> assertThat(g.V(hub).out("likes").dedup().count().next()).isEqualTo(VERTICES));
    assertThat(reads).isLessThan(100);
  }

  @Test
  void aLimitReadsLittleHoweverManyWalksThereAre() {
    long reads =
        graph.reads(() -> assertThat(g.V().out().out().out().out().limit(3).toList()).hasSize(3));
    assertThat(reads).isLessThan(VERTICES);
  }

  @Test
  void manyHopsCostTheirSum() {
    assertThat(g.V().repeat(__.out()).times(15).count().next())
        .isEqualTo(VERTICES * (long) Math.pow(DEGREE, 15));
    assertThat(g.V().repeat(__.out()).times(15).id().groupCount().next()).hasSize(VERTICES);
  }

  @Test
  void manyHopsCostTheirSumFromStartsInAnOrderToo() {
    Object[] ids = g.V().limit(3).id().toList().toArray();
    assertThat(g.V(ids).repeat(__.out()).times(12).dedup().toList())
        .hasSize(12 * (DEGREE - 1) + ids.length);
  }

  @Test
  void aTimeoutStopsAPipeline() {
    var walks = g.V().repeat(__.both()).times(200).dedup().count();
    walks.asAdmin().applyStrategies();
    CompiledStep step = (CompiledStep) walks.asAdmin().getSteps().get(0);
    Thread.currentThread().interrupt();
    assertThatThrownBy(step::next).isInstanceOf(TraversalInterruptedException.class);
    assertThat(Thread.interrupted()).isFalse();
  }

  @Test
  void aStreamGoesOnAfterCommitsAndLeavesOutWhatIsGone() {
    Set<Object> removed = new HashSet<>();
    for (Iterator<Vertex> reached = g.V().out("knows"); reached.hasNext(); ) {
      Vertex vertex = reached.next();
      vertex.remove();
      assertThat(removed.add(vertex.id())).isTrue();
      if (removed.size() % 500 == 0) {
        graph.commit();
      }
    }
    assertThat(g.E().count().next()).isZero();
    assertThat(removed).hasSizeGreaterThan(VERTICES / 2);
    graph.commit();
    assertThat(graph.graph().metrics().oldestSnapshotMillis()).isZero();
  }

  @Test
  void aProfileShowsTheOperators() {
    Metrics batch = g.V().has("age", 1).out("knows").dedup().count().profile().next().getMetrics(0);
    assertThat(batch.getNested())
        .extracting(Metrics::getName)
        .containsExactly(
            "Scan v0",
            "Filter v0 has [age.eq(1)]",
            "Expand v0.out(knows) by e1 to v2",
            "Distinct v2",
            "Aggregate x3 = count()");
    assertThat(batch.getNested())
        .extracting(operator -> operator.getCount("elementCount"))
        .containsExactly(3000L, 50L, 400L, 400L, 1L);
    assertThat(batch.getNested())
        .extracting(operator -> operator.getAnnotation("advice"))
        .containsExactly(null, "an index on 'age' would spare most of this scan", null, null, null);
  }

  @Test
  void onlyATraversalThatIsCompiledWholeSkipsTinkerPopsOptimisations() {
    assertThat(g.V(1).as("a").out().as("b").select("a", "b").explain().toString())
        .contains("\n  Expand v0.out()")
        .doesNotContain("InlineFilterStrategy");
    assertThat(g.V(1).out().sample(2).out().explain().toString())
        .contains("InlineFilterStrategy", "NotCompiled(SampleGlobalStep has no rule)");
  }

  @Test
  void aSackIsMadeOnceForEachStart() {
    AtomicInteger made = new AtomicInteger();
    assertThat(
            g.withSack((Supplier<Integer>) made::incrementAndGet)
                .V()
                .limit(1)
                .out()
                .sack()
                .toList())
        .hasSize(DEGREE)
        .containsOnly(1);
  }

  @Test
  void theCompilerCanBeTurnedOff() {
    assertThat(g.with("stride.compiler", false).V().out().count().explain().toString())
        .contains("NotCompiled(stride.compiler is false)")
        .doesNotContain("Expand", "Multiply");
    assertThatThrownBy(() -> g.with("stride.compiler", "maybe").V().next())
        .hasMessage("stride.compiler cannot be \"maybe\". Use true or false.");
  }

  @Test
  void planningGrowsWithTheIndexedLabelsAndNotWithTheirSquare() {
    int labels = 60;
    for (int label = 0; label < labels; label++) {
      graph.graph().addVertex(T.label, "kind" + label, "code", label);
    }
    graph.commit();
    graph.createIndex("vertex vertex code");
    IntStream.range(0, labels).forEach(label -> graph.createIndex("vertex kind" + label + " code"));
    assertThat(g.V().has("code", 7).label().toList()).containsExactly("kind7");
    assertThat(graph.reads(() -> g.V().has("code", 8).toList())).isLessThan(15L * labels);
  }

  @Test
  void aChildRunsOnceForEachVertexThatItReaches() {
    graph.run("g.call('stride.columns.refresh')");
    TraversalMetrics metrics =
        g.V().out("knows").path().by().by(__.out("knows").out("knows").count()).profile().next();
    assertThat(
            metrics.getMetrics(0).getNested().stream()
                .flatMap(node -> node.getNested().stream())
                .findFirst()
                .orElseThrow()
                .getCount("traverserCount"))
        .isLessThan(2L * VERTICES * DEGREE);
  }

  @Test
  void aPatternStartsFromItsCheaperEnd() {
    graph.createIndex("vertex - name");
    g.V().has("age", 7).limit(1).property("name", "rare").iterate();
    graph.commit();
    long reads =
        graph.reads(
            () ->
                assertThat(
                        g.V()
                            .as("a")
                            .out("knows")
                            .where(__.out("knows").has("name", "rare"))
                            .select("a")
                            .count()
                            .next())
                    .isEqualTo((long) DEGREE * DEGREE));
    assertThat(reads).isLessThan(VERTICES);
  }
}
