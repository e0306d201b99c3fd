package io.stridegraph.server;

import static io.stridegraph.server.TestServer.assertRefused;
import static io.stridegraph.server.TestServer.run;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.FORBIDDEN;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.REQUEST_ERROR_INVALID_REQUEST_ARGUMENTS;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.SERVER_ERROR_EVALUATION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.error.StrideException;
import io.stridegraph.server.auth.Accounts;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.RequestOptions;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.util.function.Lambda;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuardsTest {
  private static final String ALLOWED_PAGE = "https://app.test";

  @TempDir private static Path directory;
  private static TestServer server;

  @BeforeAll
  static void start() throws Exception {
    server = new TestServer(directory, "allowedOrigins=" + ALLOWED_PAGE, "allowedHosts=proxy.test");
    server.run("g.addV('person')");
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 + 1", "graph.toString()", "g.V().map{ it.get() }", "x = g.V().next()"})
  void groovyIsNotRunOnAnyPath(String groovy) {
    RequestOptions asGroovy = RequestOptions.build().language("gremlin-groovy").create();
    Client session = server.client().getCluster().connect(UUID.randomUUID().toString());

    assertRefused(() -> server.run(groovy), SERVER_ERROR_EVALUATION, "not Gremlin");
    assertRefused(
        () -> server.client().submit(groovy, asGroovy).all().get(),
        SERVER_ERROR_EVALUATION,
        "not Gremlin");
    assertRefused(
        () -> session.submit(groovy, asGroovy).all().get(), SERVER_ERROR_EVALUATION, "not Gremlin");
    assertThat(server.post(groovy).body()).contains("not Gremlin");
  }

  @Test
  void lambdasAreRefusedWhereverTheyStand() {
    assertRefused(
        () -> server.g().V().map(Lambda.function("it.get()")).toList(),
        FORBIDDEN,
        "Lambdas are refused");
    assertRefused(
        () -> server.g().V().where(__.filter(Lambda.predicate("true"))).toList(),
        FORBIDDEN,
        "Lambdas are refused");
    assertRefused(
        () -> server.g().withSack(Lambda.supplier("1")).V().toList(),
        FORBIDDEN,
        "Lambdas are refused");
    SubgraphStrategy subgraph =
        SubgraphStrategy.build().vertices(__.filter(Lambda.predicate("true"))).create();
    assertRefused(
        () -> server.g().withStrategies(subgraph).V().toList(), FORBIDDEN, "Lambdas are refused");
  }

  @Test
  void ioIsRefusedAndWritesNoFile() {
    Path file = directory.resolve("dump.json");

    assertRefused(
        () -> server.g().io(file.toString()).write().iterate(), FORBIDDEN, "io() is refused");
    for (String script :
        List.of(
            "g.io('%s').write()",
            "g.inject(g.io('%s').write().toList())",
            "g.withoutStrategies(StandardVerificationStrategy).io('%s').write().iterate()")) {
      assertRefused(() -> server.run(script.formatted(file)), FORBIDDEN, "io() is refused");
    }
    assertThat(server.post("g.io('%s').write()".formatted(file)).status()).isEqualTo(403);
    assertThat(file).doesNotExist();
  }

  @Test
  void bytecodeCanCallOnlySteps() {
    Bytecode bytecode = new Bytecode();
    bytecode.addStep("V");
    bytecode.addStep("clone");

    assertRefused(
        () -> server.client().alias("g").submit(bytecode).all().get(),
        REQUEST_ERROR_INVALID_REQUEST_ARGUMENTS,
        "clone() is not a step");
  }

  @Test
  void noRequestLoadsAClass() throws Exception {
    String name = GuardsTest.class.getName() + "$Tripwire";
    String graphSon =
        """
        {"requestId": "%s", "op": "bytecode", "processor": "traversal", "args": {"gremlin": {"@type": "g:Bytecode", "@value": {
          "source": [["withStrategies", {"@type": "g:TraversalStrategy", "@value": {"fqcn": "%s", "conf": {}}}]], "step": [["V"]]}}}}
        """
            .formatted(UUID.randomUUID(), name);

    assertRefused(() -> server.g().V().is(P.typeOf(Tripwire.class)).toList(), FORBIDDEN, name);
    assertRefused(
        () ->
            server.run(
                "g.withStrategies(HaltedTraverserStrategy(haltedTraverserFactory: '"
                    + name
                    + "')).V()"),
        FORBIDDEN,
        name);
    assertRefused(
        () ->
            run(
                server.client(),
                "g.withStrategies(MatchAlgorithmStrategy(matchAlgorithm: c)).V()",
                Map.of("c", name)),
        FORBIDDEN,
        name);
    try (RawSocket socket = new RawSocket(server)) {
      assertThat(
              socket.askInBinary(
                  "application/json", ByteBuffer.wrap(graphSon.getBytes(StandardCharsets.UTF_8))))
          .contains("403", name);
    }
    assertThat(System.getProperty(name)).isNull();
  }

  @Test
  void aStrategyOptionCannotLookUpAFile() throws Exception {
    String lookup =
        "${file:UTF-8:" + Files.writeString(directory.resolve("private.txt"), "private") + "}";
    PartitionStrategy partition =
        PartitionStrategy.build().partitionKey("p").writePartition(lookup).create();
    String script =
        "g.withStrategies(PartitionStrategy(partitionKey: 'p', writePartition: w)).addV()";

    assertRefused(
        () -> server.g().withStrategies(partition).addV().next(),
        FORBIDDEN,
        "writePartition is refused");
    assertRefused(
        () -> run(server.client(), script, Map.of("w", lookup)),
        FORBIDDEN,
        "writePartition is refused");
  }

  @Test
  void pagesOfAnotherOriginAreRefusedOverHttp() {
    assertThat(server.post("g.V()", "Origin: https://other.test").status()).isEqualTo(403);
    assertThat(server.post("g.V()", "Origin: null").status()).isEqualTo(403);
    assertThat(server.post("g.V()", "Origin: http://localhost:3000").status()).isEqualTo(403);
    assertThat(server.http("GET /?gremlin=g.V()", "", "Sec-Fetch-Site: cross-site").status())
        .isEqualTo(403);
    assertThat(server.http("GET /?gremlin=g.V()", "", "Referer: https://other.test/").status())
        .isEqualTo(403);
    assertThat(server.http("GET /metrics", "", "Origin: https://other.test").status())
        .isEqualTo(403);
    assertThat(server.http("GET /?gremlin=g.V()", "", "Sec-Fetch-Site: none").status())
        .isEqualTo(200);
  }

  @Test
  void pagesOfAnotherOriginAreRefusedAWebSocket() {
    assertThatThrownBy(() -> new RawSocket(server, "Origin", "https://other.test"))
        .cause()
        .isInstanceOfSatisfying(
            WebSocketHandshakeException.class,
            refusal -> assertThat(refusal.getResponse().statusCode()).isEqualTo(403));
  }

  @Test
  void aForeignNameForLoopbackIsRefused() {
    assertThat(
            server.post("g.V()", "Host: other.test:8182", "Origin: http://other.test:8182").body())
        .contains("server.allowedHosts");
    assertThat(server.post("g.V()", "Host: [::1]:8182").status()).isEqualTo(200);
    assertThat(server.post("g.V()", "Host: proxy.test").status()).isEqualTo(200);
  }

  @Test
  void aListedOriginGetsIn() throws Exception {
    assertThat(server.http("OPTIONS /gremlin", "", "Origin: " + ALLOWED_PAGE).headers())
        .contains("access-control-allow-headers");
    assertThat(server.post("g.V()", "Origin: " + ALLOWED_PAGE).headers())
        .contains("200 OK", "access-control-allow-origin: " + ALLOWED_PAGE);
    try (RawSocket socket = new RawSocket(server, "Origin", ALLOWED_PAGE)) {
      assertThat(socket.ask("g.inject('hello')", null)).contains("hello");
    }
  }

  @Test
  void anAddressBeyondLoopbackNeedsUsersOrAWaiver() throws Exception {
    Accounts required = new Accounts(null);
    required.require();
    assertThatThrownBy(
            () -> Exposure.addressFor(TestServer.settings("host=0.0.0.0"), new Accounts(null)))
        .isInstanceOf(StrideException.class)
        .hasMessageContainingAll("stride user add", "--allow-anonymous");
    assertThat(
            Exposure.addressFor(TestServer.settings("host=0.0.0.0"), required)
                .getAddress()
                .isAnyLocalAddress())
        .isTrue();
    assertThat(
            Exposure.addressFor(
                    TestServer.settings("host=0.0.0.0", "allowAnonymous=true"), new Accounts(null))
                .getAddress()
                .isAnyLocalAddress())
        .isTrue();
    assertThat(server.server().address().getAddress().isLoopbackAddress()).isTrue();
  }

  @Test
  void aSettingTurnsGroovyOn(@TempDir Path other) throws Exception {
    try (TestServer groovy = new TestServer(other, "groovy=true")) {
      Client session = groovy.cluster().connect("session");
      run(session, "x = 20");

      assertThat(run(session, "x + 1")).containsExactly(21);
      assertThat(groovy.run("graph.addVertex('name', 'a').value('name')")).containsExactly("a");
      assertThat(groovy.g().V().map(Lambda.function("it.get().value('name') * 2")).next())
          .isEqualTo("aa");
      assertThat(
              groovy
                  .http("POST /", "{\"gremlin\": \"while (true) {}\", \"evaluationTimeout\": 300}")
                  .status())
          .isEqualTo(504);
    }
  }

  /** Tells if anything initializes it. */
  static final class Tripwire {
    static {
      System.setProperty(Tripwire.class.getName(), "loaded");
    }

    private Tripwire() {}
  }
}
