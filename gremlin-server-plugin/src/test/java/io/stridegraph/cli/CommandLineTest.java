package io.stridegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.server.auth.PasswordHash;
import io.stridegraph.server.auth.Role;
import io.stridegraph.server.auth.User;
import io.stridegraph.server.auth.UserFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineTest {
  @TempDir private Path directory;
  private String database;

  /** Runs a command in this process. */
  static Outcome stride(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    return new Outcome(status, out.toString(), err.toString());
  }

  @BeforeEach
  void createDatabase() {
    database = directory.resolve("db").toString();
    StrideGraph.open(Path.of(database)).close();
  }

  @Test
  void queryCommitsAndPrintsOneResultALine() {
    assertThat(
            stride(
                    "query",
                    database,
                    "g.addV('note').property('text', t).iterate()",
                    "--param",
                    "t=it's\ntwo\u001b")
                .lines())
        .isEmpty();

    assertThat(
            stride(
                    "query",
                    database,
                    "g.V().values('text'); g.V().valueMap(); g.V().count().next()")
                .lines())
        .containsExactly("it's\\ntwo\\u001b", "{text=[it's\\ntwo\\u001b]}", "1");
  }

  @Test
  void usersMayBeAddedBeforeTheDatabaseIsMade() throws IOException {
    Path empty = Files.createDirectory(directory.resolve("empty"));
    new UserFile(empty.resolve(UserFile.DEFAULT_NAME))
        .put(new User("ada", Role.ADMIN, PasswordHash.of("a long password")));

    StrideGraph.open(empty).close();

    assertThat(stride("user", "list", empty.toString()).lines()).containsExactly("ada\tadmin");
  }

  @Test
  void aFailedQueryCommitsNothing() {
    stride("query", database, "g.addV().iterate(); g.V().fail('stop')").assertFailedWith("stop");

    assertThat(stride("query", database, "g.V().count()").lines()).containsExactly("0");
  }

  @Test
  void aValueOfTheWrongTypeIsExplained() {
    stride("query", database, "g.inject('a', 'b').sum()")
        .assertFailedWith("needs a Number was given a String");
  }

  @Test
  void aQueryWhoseResultsCannotBeWrittenCommitsNothing() {
    PrintWriter closed = new PrintWriter(new StringWriter());
    closed.close();

    assertThat(Main.run(closed, new PrintWriter(new StringWriter()), "query", database, "g.addV()"))
        .isOne();
    assertThat(stride("query", database, "g.V().count()").lines()).containsExactly("0");
  }

  @Test
  void commandsOtherThanConsoleAndServeSayThatADatabaseIsMissing() {
    String missing = directory.resolve("none").toString();

    stride("query", missing, "g.V()").assertFailedWith(missing, "missing");
    stride("info", missing).assertFailedWith(missing, "missing");
    stride("user", "list", missing).assertFailedWith(missing, "missing");
    assertThat(Path.of(missing)).doesNotExist();
  }

  @Test
  void mistakesAreOneLineEach() throws Exception {
    Path settings = Files.writeString(directory.resolve("bad.properties"), "cacheSize=1g\n");

    stride("query", database, "g.V().cuont()").assertFailedWith("line 1, column 7", "cuont");
    stride("query", database, "g.V()", "--set", "stride.cachSize=1g")
        .assertFailedWith("stride.cacheSize");
    stride("info", database, "--config", settings.toString())
        .assertFailedWith("cacheSize is not a setting");
    stride("info", database, "--config", "nowhere.properties")
        .assertFailedWith("nowhere.properties does not exist");
    stride("user", "remove", database, "nobody").assertFailedWith("no user \"nobody\"");
    stride("user", "add", database, "a:b", "--role", "admin")
        .assertFailedWith("cannot be a user's name");
  }

  @Test
  void aDatabaseInUseIsNamedAsSuch() {
    try (StrideGraph holder = StrideGraph.open(Path.of(database))) {
      stride("query", database, "g.V()").assertFailedWith(database);
      assertThat(holder.<Long>transact(g -> g.V().count().next())).isZero();
    }
  }

  @Test
  void serveRefusesABadStartBeforeItCreatesAnything() throws Exception {
    String fresh = directory.resolve("fresh").toString();
    try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      stride("serve", fresh, "--port", "" + busy.getLocalPort())
          .assertFailedWith("port " + busy.getLocalPort(), "in use");
    }
    stride("serve", fresh, "--set", "server.timeuot=5s")
        .assertFailedWith("Did you mean server.timeout?");
    stride("serve", fresh, "--set", "server.timeout=5")
        .assertFailedWith("server.timeout", "such as 500ms");
    stride("serve", fresh, "--port", "70000").assertFailedWith("0 to 65535");
    assertThat(Path.of(fresh)).doesNotExist();
  }

  @Test
  void wrongUsageExitsWithTwo() {
    for (List<String> arguments :
        List.of(
            List.<String>of(),
            List.of("qeury"),
            List.of("query", database),
            List.of("user"),
            List.of("serve", database, "--port", "x"),
            List.of("console", "--sample", "none"))) {
      Outcome outcome = stride(arguments.toArray(String[]::new));
      assertThat(outcome.status()).as("%s", arguments).isEqualTo(2);
      assertThat(outcome.out()).isEmpty();
      assertThat(outcome.err()).startsWith("stride: ").doesNotContain("Exception");
    }
  }

  @Test
  void aWrongChoiceListsTheRightOnesAsTheyAreTyped() {
    assertThat(stride("explore", "--sample", "none").err())
        .contains(
            "--sample cannot be 'none'. It is one of air-routes, modern, crew, grateful-dead.");
    assertThat(stride("query", database, "g.V()", "--format", "xml").err())
        .contains("one of text, table, json, csv.");
  }

  @Test
  void helpAndVersionGoToStdout() {
    assertThat(stride("--help").lines())
        .anyMatch(line -> line.contains("console"))
        .anyMatch(line -> line.contains("Exit status"));
    assertThat(stride("user", "add", "--help").out()).contains("reader, writer, admin");
    assertThat(stride("--version").lines()).singleElement().asString().contains("TinkerPop 3.8.1");
  }

  @Test
  void infoShowsWhatTheGraphReports() {
    stride("query", database, "g.addV().addV()");

    assertThat(stride("info", database).lines()).contains("vertices: 2", "edges: 0");
  }
}
