package io.stridegraph.bulk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.Check;
import io.stridegraph.admin.Progress;
import io.stridegraph.config.Settings;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.disk.SimulatedDisk;
import io.stridegraph.error.ConstraintException;
import io.stridegraph.error.StorageException;
import io.stridegraph.error.StoreLockedException;
import io.stridegraph.error.StrideException;
import io.stridegraph.search.Searches;
import io.stridegraph.structure.GraphContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphImportTest {
  private static final String OLD_VERTEX = "old:vertex[] out[] in[]";

  /** The ways in which an import reaches the disk. */
  enum Route {
    NEW_STORE,
    NEW_STORE_IN_LITTLE_MEMORY,
    ONE_TRANSACTION,
    BATCHES_ON_A_COPY
  }

  @TempDir Path directory;
  private int files;

  private Path database() {
    return directory.resolve("db");
  }

  private Path file(String text) throws IOException {
    return Files.writeString(directory.resolve("f" + ++files + ".csv"), text);
  }

  private ImportReport run(Route route, GraphImport job) {
    if (route == Route.ONE_TRANSACTION || route == Route.BATCHES_ON_A_COPY) {
      try (StrideGraph graph = StrideGraph.open(database())) {
        graph.transact(g -> g.mergeV(Map.of(T.id, "old")));
      }
    }
    String limit = route == Route.BATCHES_ON_A_COPY ? "64k" : "64m";
    Settings settings =
        Settings.of(Map.of("stride.directory", database(), "stride.maxTransactionSize", limit));
    long memoryBytes = route == Route.NEW_STORE_IN_LITTLE_MEMORY ? 1 << 15 : 1 << 26;
    return job.into(settings, LocalDisk.INSTANCE, memoryBytes);
  }

  private List<String> imported() {
    return GraphText.of(database()).stream().filter(line -> !line.equals(OLD_VERTEX)).toList();
  }

  @ParameterizedTest
  @EnumSource
  void importedVectorsAreSearchedAndOneThatDoesNotFitIsABadRow(Route route) throws IOException {
    try (StrideGraph graph = StrideGraph.open(database())) {
      Searches.createVector(graph, 2);
    }
    String rows =
        IntStream.range(0, 300)
            .mapToObj(i -> i + ",doc,1;" + i + "\n")
            .collect(Collectors.joining());
    Path file = file("id,label,embedding\n" + rows + "300,doc,1;2;3\n301,note,1\n");

    assertThatThrownBy(() -> run(route, GraphImport.of(file)))
        .hasMessageContainingAll(".csv:2:", "\"near\"", "--type NAME=vector");
    GraphImport typed = GraphImport.of(file).columnType("embedding", "vector");
    assertThatThrownBy(() -> run(route, typed))
        .hasMessageContainingAll(".csv:302:", "\"near\"", "has 3 numbers");
    assertThat(typed.plan(database()).notes()).anyMatch(note -> note.contains("has 3 numbers"));
    assertThat(run(route, typed.skipBadRows(directory.resolve("skipped.csv"))).vertices())
        .isEqualTo(301);
    try (StrideGraph graph = StrideGraph.open(database())) {
      assertThat(Searches.ids(Searches.vector(graph.traversal(), List.of(1, 0), "limit", 2)))
          .containsExactly(0L, 1L);
    }
    assertThat(Check.run(database(), Progress.NONE).damage()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,v:vector\n1,\"[0.5, -1e-1, 2]\"",
        "id,v:vector\n1,\"[ 0.5 -0.1\n  2. ]\"",
        "id,v:vector\n1,\"[np.float32(0.5), np.float32(-0.1), np.float32(2.0)]\"",
        "id,v:vector\n1,\"{0.5,-0.1,2}\"",
        "~id,v:vector\n1,0.5;-0.1;2",
        "~id,v:Float[]\n1,0.5;-0.1;2",
        "{\"id\": 1, \"v\": [0.5, -0.1, 2]}"
      })
  void aVectorIsReadAsEachToolWritesIt(String text) throws IOException {
    GraphImport.of(file(text)).columnType("v", "vector").into(database());
    try (StrideGraph graph = StrideGraph.open(database())) {
      assertThat(graph.traversal().V().values("v").toList())
          .containsExactly(List.of(0.5f, -0.1f, 2f));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"[1 2 ... 3]", "0,5;1,5", "1,,2", "[1, NaN]", "1e99 1", "1f 2", "[[1, 2]]"})
  void aVectorThatWouldChangeIsRefused(String cell) throws IOException {
    GraphImport job = GraphImport.of(file("id,v:vector\n1,\"" + cell + "\"\n"));
    assertThatThrownBy(() -> job.into(database()))
        .hasMessageFindingMatch("csv:2: .*(cut short|finite number)");
  }

  @ParameterizedTest
  @EnumSource
  void aRandomGraphWithHubsAndLoopsMatchesItsModelAlsoAfterRemovals(Route route)
      throws IOException {
    Random random = new Random(route.ordinal());
    Graph model = TinkerGraph.open();
    Vertex[] vertices = new Vertex[route == Route.NEW_STORE_IN_LITTLE_MEMORY ? 5000 : 300];
    StringBuilder nodes = new StringBuilder("~id,~label,text\n");
    for (int i = 0; i < vertices.length; i++) {
      Object id =
          List.of(i - 9L, "0" + i, "é" + i, new UUID(i, i), "long".repeat(40) + i)
              .get(random.nextInt(5));
      String text = "t".repeat(1 + random.nextInt(200));
      vertices[i] = model.addVertex(T.id, id, T.label, "v" + i % 3, "text", text);
      nodes.append(id + ",v" + i % 3 + "," + text + "\n");
    }
    StringBuilder edges = new StringBuilder("~id,~from,~to,~label,n:Int,text\n");
    for (int i = 0; i < 2500; i++) {
      Vertex from = vertices[random.nextInt(1 + random.nextInt(i % 2 == 0 ? 20 : vertices.length))];
      Vertex to = vertices[random.nextInt(1 + random.nextInt(i % 3 == 0 ? 20 : vertices.length))];
      Object id = i % 2 == 0 ? (Object) (9000L - i) : "e" + i;
      String text = "t".repeat(1 + random.nextInt(i % 9 == 0 ? 300 : 3));
      Edge edge = from.addEdge("e" + random.nextInt(3), to, T.id, id, "n", i, "text", text);
      String ends = id + "," + from.id() + "," + to.id() + "," + edge.label();
      edges.append(ends + "," + i + "," + (i % 7 == 0 ? "\n" + ends + ",," : "") + text + "\n");
    }

    ImportReport report =
        run(route, GraphImport.of(file(edges.toString()), file(nodes.toString())));

    assertThat(report.vertices()).isEqualTo(vertices.length);
    assertThat(report.edges()).isEqualTo(2500);
    assertThat(imported()).isEqualTo(GraphText.of(model));
    assertThat(Check.run(database(), Progress.NONE).damage()).isEmpty();
    try (StrideGraph graph = StrideGraph.open(database())) {
      if (route != Route.ONE_TRANSACTION) {
        assertThat(GraphContext.of(graph).database().columns().refresh(range -> {}))
            .as("ranges without current columns")
            .isZero();
      }
      assertThat(graph.traversal().E().hasLabel("e1").count().next())
          .isEqualTo(model.traversal().E().hasLabel("e1").count().next());
      for (Edge edge : model.traversal().E().toList()) {
        if (random.nextBoolean()) {
          graph.edges(edge.id()).next().remove();
          edge.remove();
        }
      }
      graph.vertices(vertices[0].id()).next().remove();
      vertices[0].remove();
      graph.tx().commit();
    }
    assertThat(imported()).isEqualTo(GraphText.of(model));
  }

  @ParameterizedTest
  @EnumSource(names = {"NEW_STORE", "ONE_TRANSACTION"})
  void aRepeatedNeptuneIdMergesBySetAndSingle(Route route) throws IOException {
    Path first = file("~id,~label,tag:String[],age:Int(single)\n1,a;b,x;y,3");
    Path second = file("~id,~label,tag,age:Int(single)\n1,b,y,3\n1,,z,");
    assertThat(run(route, GraphImport.of(first, second)).mergedRows()).isEqualTo(2);
    assertThat(imported())
        .containsExactly(
            "1:a::b[age=Integer[3], tag=String[x], tag=String[y], tag=String[z]] out[] in[]");
    assertThatThrownBy(() -> GraphImport.of(file("~id,age:Int(single)\n1,4")).into(database()))
        .hasMessageContaining(":2: age \"4\" is a second value for a single property, after \"3\"");
  }

  @Test
  void labelsOfRepeatedRowsAddUpInANewDatabaseOnly() throws IOException {
    GraphImport.of(file("~id,~label\n1,\n1,a\n1,b")).into(database());
    assertThat(imported()).containsExactly("1:a::b[] out[] in[]");
    assertThatThrownBy(() -> GraphImport.of(file("~id,~label\n1,c")).into(database()))
        .hasMessageContaining("the label \"c\" cannot be added");
  }

  @Test
  void twoOrdinaryFilesThatShareAnIdAreRefusedAndLeaveNoDirectory() throws IOException {
    GraphImport job = GraphImport.of(file("id,name\n1,Ann"), file("id,price\n1,5"));
    assertThatThrownBy(() -> job.into(database()))
        .hasMessageContaining("f2.csv:2: id \"1\" is already the id of another vertex");
    assertThat(database()).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource(names = {"ONE_TRANSACTION", "BATCHES_ON_A_COPY"})
  void aBadLastRowLeavesTheDatabaseAsItWas(Route route) throws IOException {
    Path edges = file("~from,~to\n" + "old,old\n".repeat(400) + "old,LHX");
    assertThatThrownBy(() -> run(route, GraphImport.of(edges)))
        .hasMessage(
            edges
                + ":402: ~to \"LHX\" is not a vertex. Nothing was imported."
                + " Use --skip-bad-rows to go on without it.");
    assertThat(GraphText.of(database())).containsExactly(OLD_VERTEX);
    assertThat(database().resolve("staging")).doesNotExist();
  }

  @Test
  void theFilesOfAnImportThatWasKilledOpenAsTheOldDatabase() throws IOException {
    Path edges = file("~from,~to\n" + "old,old\n".repeat(30_000));
    Path killed = directory.resolve("killed");
    GraphImport job =
        GraphImport.of(edges)
            .progress(
                (stage, done, total) -> {
                  if (done > total / 2 && Files.exists(database().resolve("staging/stride.lock"))) {
                    copyOnce(database(), killed);
                    throw new StrideException("killed");
                  }
                });
    assertThatThrownBy(() -> run(Route.BATCHES_ON_A_COPY, job)).hasMessage("killed");
    assertThat(killed.resolve("staging")).isNotEmptyDirectory();
    assertThat(GraphText.of(killed)).containsExactly(OLD_VERTEX);
  }

  private static void copyOnce(Path from, Path to) {
    try (Stream<Path> tree = Files.walk(from)) {
      for (Path path : tree.toList()) {
        Files.copy(path, to.resolve(from.relativize(path)));
      }
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NEW_STORE", "ONE_TRANSACTION"})
  void skippedRowsAreListedInOrderWithTheirText(Route route) throws IOException {
    Path nodes = file("~id,n:Int\n1,1\n=2,\"x\ny\"\n3,3");
    Path edges = file("~id,~from,~to\ne,3,1\ne,1,3\nf,1,=2");
    Path list = directory.resolve("skipped.csv");
    ImportReport report = run(route, GraphImport.of(nodes, edges).skipBadRows(list));
    assertThat(List.of(report.vertices(), report.edges(), report.skippedRows()))
        .containsExactly(2L, 1L, 3L);
    assertThat(imported()).contains("e:edge[] 3->1");
    assertThat(Files.readString(list).replace(directory + "/", "").replace("\r", ""))
        .isEqualTo(
            """
            file,line,problem,row
            f1.csv,3,"n:Int ""x\\u000ay"" is not a number","'=2,""x
            y""\"
            f2.csv,3,"~id ""e"" is already an edge with other ends or another label","e,1,3"
            f2.csv,4,"~to ""=2"" is not a vertex","f,1,=2"
            """);
  }

  @Test
  void anEdgeListImpliesItsVerticesUnlessAFileListsThem() throws IOException {
    Path edges = file("1 1\n1 007");
    Path nodes = file("id\n1");
    assertThatThrownBy(() -> GraphImport.of(nodes, edges).into(database()))
        .hasMessageContaining("target \"007\" is not a vertex (--create-missing-vertices");
    assertThat(GraphImport.of(nodes, edges).createMissingVertices().into(database()).vertices())
        .isEqualTo(2);
    assertThat(GraphImport.of(edges).into(directory.resolve("other")).vertices()).isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource(names = {"NEW_STORE", "ONE_TRANSACTION"})
  void generatedIdsKeepClearOfSuppliedOnes(Route route) throws IOException {
    run(route, GraphImport.of(file("1 2\n1 2\n2 1"), file("id,source,target\n1,2,2\n2,2,2")));
    try (StrideGraph graph = StrideGraph.open(database())) {
      GraphTraversalSource g = graph.traversal();
      g.addV().as("v").addE("new").to("v").iterate();
      assertThat(g.V().id().toList()).doesNotHaveDuplicates();
      assertThat(g.E().id().toList()).hasSize(6).doesNotHaveDuplicates();
      assertThat(g.E(g.E().id().toList().toArray()).toSet()).hasSize(6);
    }
  }

  @Test
  void anEmptiedDatabaseKeepsItsVariablesAndNeverRepeatsAnId() throws IOException {
    Object oldEdge;
    try (StrideGraph graph = StrideGraph.open(database())) {
      graph.variables().set("owner", "me");
      graph.tx().commit();
      oldEdge = graph.transact(g -> g.addV().as("v").addE("e").to("v").id().next());
      graph.transact(g -> g.V().drop());
    }
    GraphImport.of(file("1 2")).into(database());
    try (StrideGraph graph = StrideGraph.open(database())) {
      assertThat(graph.variables().asMap()).isEqualTo(Map.of("owner", "me"));
      assertThat(graph.traversal().E().id().toList()).hasSize(1).doesNotContain(oldEdge);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NEW_STORE", "ONE_TRANSACTION"})
  void indexesMadeBeforehandAreFilledAndTheirUniqueKeysHold(Route route) throws IOException {
    try (StrideGraph graph = StrideGraph.open(database())) {
      Map<String, Object> index =
          Map.of("on", "vertex", "label", "p", "keys", List.of("name"), "unique", true);
      graph.transact(g -> g.call("stride.index.create", index));
    }
    for (String rows :
        List.of(
            "id,label,name\n1,p,Ann\n2,q,Ann\n3,p,Ann",
            "~id,~label,name\n1,p,Ann\n3,p,\n3,,Ann",
            ":LABEL,name\np,Ann\nq,Ann\np,Ann")) {
      Path twins = file(rows);
      assertThatThrownBy(() -> run(route, GraphImport.of().vertices(null, twins)))
          .isInstanceOf(ConstraintException.class)
          .hasMessageStartingWith(twins + ":2 and " + twins + ":4: ")
          .hasMessageContainingAll("name = 'Ann'", "Nothing was imported");
    }
    run(route, GraphImport.of(file("id,label,name\n1,p,Ann\n2,p,Bob")));
    assertThat(imported()).hasSize(2);
    try (StrideGraph graph = StrideGraph.open(database())) {
      assertThat(graph.traversal().V().has("p", "name", "Bob").id().toList()).containsExactly(2L);
      assertThatThrownBy(() -> graph.transact(g -> g.addV("p").property("name", "Bob")))
          .isInstanceOf(ConstraintException.class);
    }
  }

  @Test
  void aSkippedRowHasNoSayInAColumnsType() throws IOException {
    GraphImport.of(file("id,n\n1,7\n2,oops,extra"))
        .skipBadRows(directory.resolve("skipped.csv"))
        .into(database());
    try (StrideGraph graph = StrideGraph.open(database())) {
      assertThat(graph.traversal().V().values("n").toList()).containsExactly(7);
    }
  }

  @Test
  void aFullDiskLeavesNoDatabaseWhereThereWasNone() throws IOException {
    GraphImport job = GraphImport.of(file("1 2\n".repeat(20_000)));
    Path database = Path.of("/db");
    for (int free = 1 << 13; free <= 1 << 19; free *= 2) {
      SimulatedDisk disk = new SimulatedDisk(free);
      disk.leaveFree(free);
      assertThatThrownBy(() -> job.into(Settings.of(database), disk, 1 << 26))
          .isInstanceOf(StorageException.class);
      assertThat(disk.exists(database)).as("with %d bytes free", free).isFalse();
    }
  }

  @Test
  void anOpenDatabaseIsRefused() throws IOException {
    GraphImport job = GraphImport.of(file("1 2"));
    try (StrideGraph graph = StrideGraph.open(database())) {
      assertThatThrownBy(() -> job.into(database())).isInstanceOf(StoreLockedException.class);
      assertThat(graph.vertices()).isExhausted();
    }
  }

  @Test
  void aNewDatabaseHasNoNameUntilItIsWhole() throws IOException {
    Path target = directory.resolve("new/db");
    Path edges = file("1 2");
    Path killed = directory.resolve("killed");
    GraphImport job =
        GraphImport.of(edges)
            .progress(
                (stage, done, total) -> {
                  if (stage.equals("Syncing")) {
                    assertThat(target.getParent()).doesNotExist();
                    copyOnce(directory.resolve(".new-db.importing"), killed);
                    throw new StrideException("killed");
                  }
                });
    assertThatThrownBy(() -> job.into(target)).hasMessage("killed");
    Files.move(killed, directory.resolve(".new-db.importing"));
    assertThat(GraphImport.of(edges).into(target).edges()).isEqualTo(1);
    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("f1.csv", "new");
  }

  @Test
  void aFailedImportLeavesAnEmptyDirectoryEmpty() throws IOException {
    Files.createDirectory(database());
    assertThatThrownBy(() -> GraphImport.of(file("id\n1\n1")).into(database()))
        .hasMessageContaining("already the id");
    assertThat(database()).isEmptyDirectory();
  }

  @Test
  void aTypeThatDiffersFromTheDatabasesIsPointedOut() throws IOException {
    GraphImport.of(file("id,zip\n1,01234")).into(database());
    GraphImport job = GraphImport.of(file("id,zip\n2,98765"));
    String note = "\"zip\" is Int here, but String in the database";
    assertThat(job.plan(database()).notes()).singleElement().asString().contains(note);
    assertThat(job.into(database()).notes()).singleElement().asString().contains(note);
  }

  @Test
  void aCellOfManyValuesKeepsEachOnceAndASingleKeyOnlyOne() throws IOException {
    String values =
        IntStream.range(0, 100).mapToObj(i -> "" + i % 50).collect(Collectors.joining(";"));
    Path rows = file("~id,n:Int[],s:Int(single)\n1," + values + ",1\n1," + values + ",1\n1,,2");
    assertThat(
            GraphImport.of(rows)
                .skipBadRows(directory.resolve("skipped"))
                .into(database())
                .skippedRows())
        .isEqualTo(1);
    assertThat(imported().get(0).split("Integer")).hasSize(52);
  }
}
