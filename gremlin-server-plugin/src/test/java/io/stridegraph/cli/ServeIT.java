package io.stridegraph.cli;

import static io.stridegraph.cli.Packaged.command;
import static io.stridegraph.cli.Packaged.run;
import static io.stridegraph.cli.Packaged.start;
import static io.stridegraph.cli.Packaged.stride;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.stridegraph.server.TestServer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeIT {
  private static final String PASSWORD = "correct horse";

  @TempDir private Path directory;
  private String database;

  static String post(int port, String script) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/gremlin"))
            .POST(HttpRequest.BodyPublishers.ofString("{\"gremlin\": \"" + script + "\"}"))
            .build();
    return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body();
  }

  @BeforeEach
  void nameDatabase() {
    database = directory.resolve("my db").toString();
  }

  @Test
  void everyCommitThatReturnedSurvivesKillNineAndQueryAndDriverSeeEachOther() throws Exception {
    Set<String> acknowledged = ConcurrentHashMap.newKeySet();
    try (Packaged.Running server = start(command("serve", database, "--port", "0"))) {
      Cluster cluster =
          Cluster.build("127.0.0.1").port(server.port()).maxWaitForConnection(500).create();
      GraphTraversalSource g = TestServer.traversal(cluster);
      CompletableFuture<Void> writer =
          CompletableFuture.runAsync(
              () -> {
                for (int i = 0; ; i++) {
                  acknowledged.add(
                      g.addV("written").property("n", "n" + i).<String>values("n").next());
                }
              });
      await().atMost(Duration.ofMinutes(1)).until(() -> acknowledged.size() > 200);
      server.close();
      assertThat(writer).failsWithin(Duration.ofMinutes(1));
      cluster.close();
    }

    ProcessBuilder query =
        command(
            "query",
            database,
            "g.addV('city').property('name', 'Mazatlán').iterate(); g.V().values('n')");
    query.environment().put("LC_ALL", "C");
    assertThat(run(query, "").lines()).containsAll(acknowledged);

    String conf = Packaged.home().resolve("conf").toString();
    try (Packaged.Running server =
        start(
            command(
                "serve",
                database,
                "--port",
                "0",
                "--config",
                conf + "/stride.properties",
                "--config",
                conf + "/server.properties"))) {
      Cluster cluster = Cluster.build("127.0.0.1").port(server.port()).create();
      assertThat(TestServer.traversal(cluster).V().hasLabel("city").values("name").toList())
          .containsExactly("Mazatlán");
      assertThat(post(server.port(), "g.V().hasLabel('city').values('name')")).contains("Mazatlán");
      cluster.close();

      server.process().destroy();
      Outcome outcome = server.finish();
      assertThat(outcome.status()).isZero();
      assertThat(outcome.err().lines().skip(1).filter(line -> !line.contains("Slow query")))
          .containsExactly("Stopping.", "Stopped.");
    }
  }

  @Test
  void aUserAddedBesideARunningServerCanLogInAndNoSecretIsWritten() throws Exception {
    try (Packaged.Running server =
        start(command("serve", database, "--port", "0", "--set", "server.slowQueryTime=1ms"))) {
      int port = server.port();
      assertThat(
              run(command("user", "add", database, "ada", "--role", "writer"), PASSWORD + "\n")
                  .lines())
          .isEmpty();
      assertThat(stride("user", "list", database).lines()).containsExactly("ada\twriter");
      await().until(() -> post(port, "g.V()").contains("needs a user name"));

      Cluster cluster = Cluster.build("127.0.0.1").port(port).credentials("ada", PASSWORD).create();
      TestServer.traversal(cluster).addV("account").property("password", PASSWORD).iterate();
      cluster.close();

      // The line is written after the reply.
      await().until(() -> server.log().contains("g.addV('account')"));
      Path users = Path.of(database, "users.txt");
      assertThat(server.log())
          .contains("Slow query", "user ada", "g.addV('account')")
          .doesNotContain(PASSWORD);
      assertThat(users)
          .content()
          .contains("ada:writer:pbkdf2-sha256$600000$")
          .doesNotContain(PASSWORD);
      assertThat(Files.getPosixFilePermissions(users))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }
  }
}
