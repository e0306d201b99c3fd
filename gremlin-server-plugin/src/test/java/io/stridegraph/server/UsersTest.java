package io.stridegraph.server;

import static io.stridegraph.server.TestServer.assertRefused;
import static io.stridegraph.server.TestServer.run;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.FORBIDDEN;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.SERVER_ERROR_EVALUATION;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.UNAUTHORIZED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.stridegraph.server.auth.PasswordHash;
import io.stridegraph.server.auth.Role;
import io.stridegraph.server.auth.User;
import io.stridegraph.server.auth.UserFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.util.function.Lambda;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UsersTest {
  private static final String PASSWORD = "pässword: with?>~";

  @TempDir private Path directory;
  private UserFile users;
  private TestServer server;

  @BeforeEach
  void start() throws Exception {
    users = new UserFile(directory.resolve("users.txt"));
    for (Role role : Role.values()) {
      put(role.toString(), role, PASSWORD);
    }
    server = new TestServer(directory, "usersFile=" + users.path());
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void nothingButHealthIsServedWithoutALogin() throws Exception {
    assertThat(server.post("g.addV()").headers())
        .contains("401 Unauthorized", "www-authenticate: Basic");
    assertThat(server.http("GET /metrics", "").status()).isEqualTo(401);
    assertThat(server.http("GET /health", "").status()).isEqualTo(200);
    assertThat(server.http("GET /ready", "").status()).isEqualTo(200);
    try (RawSocket socket = new RawSocket(server)) {
      socket.send("g.addV()", null);
      assertThat(socket.ask("g.addV()", "session")).contains("407");
    }
    assertThat(server.vertices()).isZero();
  }

  @Test
  void aWrongPasswordAndAnUnknownNameGetTheSameAnswer() {
    assertThat(server.post("g.V()", basic("admin", PASSWORD)).status()).isEqualTo(200);

    assertThat(server.post("g.V()", basic("admin", "wrong")))
        .isEqualTo(server.post("g.V()", basic("nobody", "wrong")));
    assertThat(server.post("g.V()", basic("admin", "")).status()).isEqualTo(401);
    assertThat(server.post("g.V()", "Authorization: Basic !!").status()).isEqualTo(401);
    assertRefused(
        () ->
            run(
                server.cluster(options -> options.credentials("admin", "wrong")).connect(),
                "g.V()"),
        UNAUTHORIZED,
        "is wrong");
  }

  @Test
  void requestsSentBeforeTheLoginEndsAreAllAnswered() {
    Client client = as("writer").connect();

    IntStream.range(0, 20)
        .mapToObj(i -> client.submitAsync("g.addV()").thenCompose(results -> results.all()))
        .toList()
        .forEach(answer -> answer.join());

    assertThat(server.vertices()).isEqualTo(20);
  }

  @Test
  void aReaderCannotWriteByAnyRoute() throws Exception {
    run(as("writer").connect(), "g.addV().property('k', 1).as('v').addE('self').to('v')");
    Cluster cluster = as("reader");
    Client client = cluster.connect();
    Client session = cluster.connect("session");

    for (String write :
        List.of(
            "g.addV()",
            "g.V().drop()",
            "g.E().drop()",
            "g.V().properties().drop()",
            "g.V().property('k', 2)",
            "g.V().addE('e')",
            "g.mergeV([k: 2])",
            "g.tx().commit(); g.addV()",
            "g.tx().rollback(); g.addV()",
            "g.inject(g.addV().next())",
            "g.withoutStrategies(ReadOnlyStrategy).addV()")) {
      assertRefused(() -> run(client, write), FORBIDDEN, "reader needs the role writer");
      assertRefused(() -> run(session, write), FORBIDDEN, "reader needs the role writer");
      assertThat(server.post(write, basic("reader", PASSWORD)).status()).isEqualTo(403);
    }
    assertRefused(
        () -> TestServer.traversal(cluster).V().sideEffect(__.drop()).iterate(),
        FORBIDDEN,
        "needs the role writer");
    assertRefused(
        () -> TestServer.traversal(cluster).withComputer().V().drop().iterate(),
        FORBIDDEN,
        "withComputer()");
    assertThat(run(client, "g.V().both().values('k')")).containsExactly(1, 1);
  }

  @Test
  void aReadersRequestLeavesNoMarkOnTheNextOfTheSameThread() throws Exception {
    for (int i = 0; i < 40; i++) {
      assertThat(server.post("g.V().count()", basic("reader", PASSWORD)).status()).isEqualTo(200);
    }
    assertThat(server.post("g.addV()", basic("writer", PASSWORD)).status()).isEqualTo(200);
  }

  @Test
  void onlyAnAdminCallsTheAdministrationServices() throws Exception {
    Cluster writer = as("writer");
    Client client = writer.connect();
    GraphTraversalSource g = TestServer.traversal(writer);

    for (String service :
        List.of(
            "stride.index.create",
            "stride.index.drop",
            "stride.columns.refresh",
            "stride.index.cre\\u0061te")) {
      assertRefused(() -> run(client, "g.call('" + service + "')"), FORBIDDEN, "only an admin");
    }
    assertRefused(
        () -> g.inject(1).local(__.call("stride.index.create", Map.of())).toList(),
        FORBIDDEN,
        "only an admin");
    run(as("admin").connect(), "g.call('stride.index.create', ['on': 'vertex', 'keys': ['name']])");
    assertThat(run(client, "g.call('stride.index.list').select('keys')"))
        .containsExactly(List.of("name"));
  }

  @Test
  void aReaderCallsTheServicesThatOnlyRead() throws Exception {
    run(
        as("writer").connect(),
        "g.addV().property(id, 1).as('a').addV().property(id, 2).addE('to').from('a')");
    Cluster reader = as("reader");
    Client client = reader.connect();

    assertThat(run(client, "g.call('stride.info').select('edges')")).containsExactly(1L);
    assertThat(run(client, "g.V(1).call('stride.path', ['to': 2])")).hasSize(1);
    assertThat(run(client, "g.call('stride.pageRank')")).hasSize(2);
    assertThat(run(client, "g.call('stride.connectedComponents')")).hasSize(2);
    assertThat(TestServer.traversal(reader).withComputer().V().pageRank().count().next())
        .isEqualTo(2);
  }

  @Test
  void aReaderSearches() throws Exception {
    Client admin = as("admin").connect();
    run(admin, "g.addV().property(id, 'a').property('t', 'rye').property('v', [1, 2])");
    run(admin, "g.call('stride.index.create', [on:'vertex', keys:'t', type:'text', name:'t'])");
    run(
        admin,
        "g.call('stride.index.create', [on:'vertex', keys:'v', type:'vector', dimensions:2, name:'v'])");
    Client reader = as("reader").connect();

    for (String search :
        List.of("text', [index:'t', query:'rye'", "vector', [index:'v', vector:[1, 1]")) {
      assertThat(run(reader, "g.call('stride.search." + search + "]).select('element').id()"))
          .containsExactly("a");
    }
  }

  @Test
  void groovyIsForAdminsOnly(@TempDir Path other) throws Exception {
    try (TestServer groovy = new TestServer(other, "usersFile=" + users.path(), "groovy=true")) {
      Cluster writer = groovy.cluster(options -> options.credentials("writer", PASSWORD));

      assertThat(groovy.post("6 * 7", basic("admin", PASSWORD)).body()).contains("42");
      assertRefused(() -> run(writer.connect(), "6 * 7"), SERVER_ERROR_EVALUATION, "not Gremlin");
      assertRefused(
          () -> TestServer.traversal(writer).inject(1).map(Lambda.function("42")).next(),
          FORBIDDEN,
          "Lambdas");
    }
  }

  @Test
  void changesToUsersReachOpenConnections() throws Exception {
    Client client = as("writer").connect();
    run(client, "g.addV()");

    users.put(new User("writer", Role.READER, users.read().get("writer").passwordHash()));
    await()
        .untilAsserted(
            () -> assertRefused(() -> run(client, "g.addV()"), FORBIDDEN, "needs the role writer"));
    put("writer", Role.WRITER, "another password");
    await().until(() -> server.post("g.V()", basic("writer", PASSWORD)).status() == 401);
    assertRefused(() -> run(client, "g.V()"), UNAUTHORIZED, "Log in again");
  }

  @Test
  void losingTheUsersFileLetsNobodyIn() throws Exception {
    Files.delete(users.path());

    await().until(() -> server.post("g.V()", basic("admin", PASSWORD)).status() == 401);
    assertThat(server.post("g.V()").status()).isEqualTo(401);
  }

  @Test
  void aDamagedUsersFileStopsTheStart(@TempDir Path other) throws Exception {
    Files.writeString(users.path(), "admin:admin:my-plain-password\n");

    assertThatThrownBy(() -> new TestServer(other, "usersFile=" + users.path()))
        .hasMessageContaining("users.txt:1")
        .hasMessageNotContaining("my-plain-password");
  }

  private void put(String name, Role role, String password) throws IOException {
    users.put(new User(name, role, PasswordHash.of(password, 1000)));
  }

  private Cluster as(String name) {
    return server.cluster(options -> options.credentials(name, PASSWORD));
  }

  private static String basic(String name, String password) {
    return "Authorization: Basic "
        + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(UTF_8));
  }
}
