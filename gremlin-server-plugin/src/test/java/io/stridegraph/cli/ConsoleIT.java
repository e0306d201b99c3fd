package io.stridegraph.cli;

import static io.stridegraph.cli.Packaged.command;
import static io.stridegraph.cli.Packaged.run;
import static io.stridegraph.cli.Packaged.stride;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleIT {
  @TempDir private Path directory;

  @Test
  void theSampleKeepsItsIdsAndIsThereForTheNextProcess() throws Exception {
    String database = directory.resolve("air routes").toString();
    String script =
        """
        g.V().has('code','AUS').out().out().dedup().count()
        g.V(3).
          values('code')
        g.V(413).values('city')
        :plugin use stride.graph
        graph instanceof StrideGraph
        """;

    Outcome console = run(command("console", database, "--sample", "air-routes"), script);

    assertThat(console.lines())
        .containsExactly(
            "==>1044", "==>AUS", "==>Mazatlán", "==>stride.graph activated", "==>true");
    assertThat(console.err()).isEqualTo("Loaded air-routes: 3,749 vertices and 57,645 edges.\n");
    assertThat(stride("query", database, "g.E().count()").lines()).containsExactly("57645");
  }

  @Test
  void itSaysWhatBecameOfEachWriteAndStopsAtAnError() throws Exception {
    String database = directory.resolve("db").toString();
    String script =
        """
        g.addV('alone').iterate()
        g.V().count()
        gtx = g.tx().begin();[]
        gtx.addV('dropped').iterate()
        g.tx().rollback()
        gtx = g.tx().begin();[]
        gtx.addV('together').iterate()
        gtx.addV('together').iterate()
        g.tx().commit()
        g.addV('half').fail('stop')
        g.addV('never').iterate()
        """;

    Outcome console = run(command("console", database), script);

    assertThat(console.status()).isEqualTo(1);
    assertThat(console.err().lines())
        .containsExactly(
            "(committed)",
            "(not committed until g.tx().commit())",
            "(not committed until g.tx().commit())",
            "(committed)",
            "stride: line 10: stop",
            "(rolled back)");
    assertThat(stride("query", database, "g.V().label().order()").lines())
        .containsExactly("alone", "together", "together");
  }

  @Test
  void withNoDirectoryItUsesATemporaryDatabaseAndAnOpenTransactionIsAFailure() throws Exception {
    ProcessBuilder console = command("console");
    console
        .environment()
        .merge("STRIDE_JAVA_OPTS", " -Djava.io.tmpdir=" + directory, String::concat);

    Outcome outcome = run(console, "graph.tx().open()\ng.addV().count()\n");

    assertThat(outcome.out()).contains("==>1");
    assertThat(outcome.err()).contains("temporary database", "never committed");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void afterRemoteConsoleStatementsRunOnlyOnTheServer() throws Exception {
    String local = directory.resolve("local").toString();
    try (Packaged.Running server =
        Packaged.start(command("serve", directory.resolve("served").toString(), "--port", "0"))) {
      Path remote =
          Files.writeString(
              directory.resolve("remote.yaml"),
              Files.readString(Packaged.home().resolve("conf/remote.yaml"))
                  .replace("8182", "" + server.port()));
      String script =
          """
          g.addV('here').iterate()
          :remote connect tinkerpop.server %s
          :remote console
          g.V().drop().iterate()
          g.addV('there').
            iterate()
          g.V().label()
          :remote console
          g.V().label()
          :remote close
          :remote console
          g.V().drop().iterate()
          """
              .formatted(remote);

      Outcome console = run(command("console", local), script);

      assertThat(console.out().lines()).containsSubsequence("==>there", "==>here");
      assertThat(console.err()).contains("line 11: No server is connected");
      assertThat(stride("query", local, "g.V().label()").lines()).containsExactly("here");
    }
  }

  @Test
  void aDirectoryThatAServerHoldsIsReachedThroughIt() throws Exception {
    String database = directory.resolve("db").toString();
    try (Packaged.Running server = Packaged.start(command("serve", database, "--port", "0"))) {
      int port = server.port();
      String script =
          """
          g.addV('alone').label()
          gtx = g.tx().begin();[]
          gtx.addV('together').iterate()
          g.addV('together').iterate()
          g.tx().commit()
          g.tx().begin().addV('lost').iterate()
          """;

      Outcome console = run(command("console", database), script);

      assertThat(console.out()).contains("==>alone");
      assertThat(console.err()).contains("A server holds", "never committed");
      assertThat(console.status()).isOne();
      assertThat(stride("query", "ws://127.0.0.1:" + port, "g.V().label().order()").lines())
          .containsExactly("alone", "together", "together");
    }
  }

  @Test
  void itRunsQuietlyOnTheNewestJavaInstalled() throws Exception {
    Path newest = newestJava();
    String database = directory.resolve("db").toString();
    ProcessBuilder console = command("console", database, "--sample", "grateful-dead");
    ProcessBuilder serve =
        command("serve", database, "--port", "0", "--set", "server.slowQueryTime=1h");
    List.of(console, serve)
        .forEach(command -> command.environment().put("JAVA_HOME", newest.toString()));

    Outcome outcome = run(console, "Runtime.version().feature()\ng.V().map{ 1 }.sum()\n");

    assertThat(outcome.lines()).containsExactly("==>" + versionOf(newest), "==>808");
    assertThat(outcome.err()).startsWith("Loaded").hasLineCount(1);
    try (Packaged.Running server = Packaged.start(serve)) {
      assertThat(ServeIT.post(server.port(), "g.V().count()")).contains("808");
      assertThat(server.log()).hasLineCount(1);
    }
  }

  /** Looks beside the running Java, where package managers put the others. */
  private static Path newestJava() throws Exception {
    Path current = Path.of(System.getProperty("java.home"));
    try (Stream<Path> siblings = Files.list(current.getParent())) {
      return siblings.reduce(
          current, (best, other) -> versionOf(other) > versionOf(best) ? other : best);
    }
  }

  private static int versionOf(Path java) {
    try {
      return Integer.parseInt(
          Files.readString(java.resolve("release"))
              .replaceFirst("(?s).*JAVA_VERSION=\"(\\d+).*", "$1"));
    } catch (IOException | NumberFormatException e) {
      return 0;
    }
  }
}
