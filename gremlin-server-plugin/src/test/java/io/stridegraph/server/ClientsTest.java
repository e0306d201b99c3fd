package io.stridegraph.server;

import static io.stridegraph.server.TestServer.assertRefused;
import static io.stridegraph.server.TestServer.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.console.Sample;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.driver.Channelizer;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.apache.tinkerpop.gremlin.util.ser.GraphBinaryMessageSerializerV1;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ClientsTest {
  private static TestServer server;

  @BeforeAll
  static void start(@TempDir Path directory) throws Exception {
    server = new TestServer(directory);
    Sample.MODERN.loadIfEmpty(server.graph());
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @EnumSource(names = {"GRAPHBINARY_V1", "GRAPHSON_V3"})
  void bytecodeAndScriptsWithParametersWork(Serializers format) throws Exception {
    Cluster cluster = server.cluster(options -> options.serializer(format));
    GraphTraversalSource g = TestServer.traversal(cluster);

    assertThat(g.V(1).out("knows").values("name").toList())
        .containsExactlyInAnyOrder("vadas", "josh");
    assertThat(g.V(1).next().<String>value("name")).isEqualTo("marko");
    assertThat(g.V(1).outE("created").inV().path().next().size()).isEqualTo(3);
    assertThat(
            g.withStrategies(SubgraphStrategy.build().vertices(__.hasLabel("software")).create())
                .V()
                .count()
                .next())
        .isEqualTo(2);
    assertThat(
            run(cluster.connect(), "g.V().has('name', who).values('age')", Map.of("who", "josh")))
        .containsExactly(32);
  }

  @ParameterizedTest
  @EnumSource(names = {"GRAPHBINARY_V1", "GRAPHSON_V3"})
  void valuesComeBackWithTheirTypes(Serializers format) {
    GraphTraversalSource g =
        TestServer.traversal(server.cluster(options -> options.serializer(format)));
    List<Object> values =
        List.of(
            true,
            (byte) 1,
            (short) 2,
            Integer.MAX_VALUE,
            -4L,
            5f,
            6d,
            BigInteger.TEN.pow(30),
            new BigDecimal("1.5E+900"),
            'c',
            "Mazatlán",
            UUID.randomUUID(),
            OffsetDateTime.parse("2024-02-29T10:00:00+02:00"),
            Duration.ofNanos(999_999_999),
            List.of(1, "a"),
            Set.of(1),
            Map.of("k", List.of(2L)),
            ByteBuffer.wrap(new byte[] {1, 2}));

    for (Object value : values) {
      Object id = g.addV("typed").property("value", value).id().next();
      assertThat(id).isInstanceOf(Long.class);
      assertThat(g.V(id).values("value").next()).isEqualTo(value);
    }
  }

  @Test
  void langChainsStatementForAnEdgeRunsDespiteItsStrayQuote() throws Exception {
    assertThat(server.run("\"g.inject('edge')")).containsExactly("edge");
  }

  @Test
  void anArrayStoredByEmbeddedCodeArrivesAsAList() {
    Object id =
        server
            .graph()
            .transact(g -> g.addV("typed").property("sizes", new int[] {1, 2}).id().next());

    assertThat(server.g().V(id).next().<Object>value("sizes")).isEqualTo(List.of(1, 2));
  }

  @Test
  void aParameterIsNeverParsed() throws Exception {
    String text = "x').drop();//";

    assertThat(
            run(
                server.client(),
                "g.addV('note').property('text', t).values('text')",
                Map.of("t", text)))
        .containsExactly(text);
  }

  @Test
  void everyStatementOfAScriptRunsAndTheLastAnswers() throws Exception {
    assertThat(server.run("g.addV('first'); g.addV('first')\ng.V().hasLabel('first').count()"))
        .containsExactly(2L);
  }

  @Test
  void resultsOfAnyNumberStreamInOrder() throws Exception {
    for (int count : new int[] {1, 63, 64, 65, 128, 20_000}) {
      assertThat(server.run("g.inject(1.." + count + ").unfold()"))
          .isEqualTo(IntStream.rangeClosed(1, count).boxed().toList());
    }
    assertThat(server.run("g.V().has('name', 'nobody')")).isEmpty();
  }

  @Test
  void requestsAroundTheSizesOfFramesArriveWhole() throws Exception {
    for (int size : new int[] {100, 32_600, 32_700, 32_768, 65_500, 65_536, 1_000_001}) {
      String text = "abcdefg".repeat(size / 7) + "é".repeat(size % 7);
      assertThat(
              run(
                  server.client(),
                  "g.addV('note').property('text', t).values('text')",
                  Map.of("t", text)))
          .containsExactly(text);
    }
  }

  @Test
  void aClientCanAskForElementsWithoutProperties() throws Exception {
    Vertex byBytecode = server.g().with("materializeProperties", "tokens").V(1).next();
    Vertex byScript = (Vertex) server.run("g.with('materializeProperties', 'tokens').V(1)").get(0);

    assertThat(byBytecode.keys()).isEmpty();
    assertThat(byScript.keys()).isEmpty();
  }

  @Test
  void aStockConsoleGetsResultsAsText() throws Exception {
    GraphBinaryMessageSerializerV1 text = new GraphBinaryMessageSerializerV1();
    text.configure(Map.of("serializeResultToString", true), Map.of());

    assertThat(run(server.cluster(options -> options.serializer(text)).connect(), "g.V(1)"))
        .containsExactly("v[1]");
  }

  @Test
  void theJavaDriverWorksOverHttp() throws Exception {
    Cluster cluster =
        server.cluster(options -> options.channelizer(Channelizer.HttpChannelizer.class));

    assertThat(TestServer.traversal(cluster).V(1).values("name").toList()).containsExactly("marko");
    assertThat(run(cluster.connect(), "g.V(2).values('name')")).containsExactly("vadas");
  }

  @Test
  void mistakesAreAnsweredInWords() {
    Client client = server.client();

    assertRefused(
        () -> run(client, "g.V().outt()"),
        ResponseStatusCode.SERVER_ERROR_EVALUATION,
        "line 1, column 7",
        "outt()");
    assertRefused(
        () -> run(client, "g.V().has("),
        ResponseStatusCode.SERVER_ERROR_EVALUATION,
        "ends too early");
    assertRefused(
        () -> run(client, "g.V().has('name', who)"),
        ResponseStatusCode.SERVER_ERROR_EVALUATION,
        "who is not a parameter");
    assertRefused(
        () -> run(client, "g.V(1).fail('stop')"),
        ResponseStatusCode.SERVER_ERROR_FAIL_STEP,
        "stop");
    assertRefused(
        () -> run(client, "g.V().has('name', 'nobody').next()"),
        ResponseStatusCode.SERVER_ERROR,
        "found no result");
    assertRefused(
        () -> run(client.alias("other"), "g.V()"),
        ResponseStatusCode.REQUEST_ERROR_INVALID_REQUEST_ARGUMENTS,
        "\"other\" does not exist");
  }

  @Test
  void aRequestThatFailsWritesNothing() throws Exception {
    assertRefused(
        () -> server.run("g.addV('half'); g.addV('half').fail('stop')"),
        ResponseStatusCode.SERVER_ERROR_FAIL_STEP,
        "stop");

    assertThat(server.run("g.V().hasLabel('half').count()")).containsExactly(0L);
  }

  @Test
  void plainHttpTakesJsonAndUrls() {
    TestServer.Reply posted =
        server.http(
            "POST /",
            "{\"gremlin\": \"g.V().has('age', a).values('name')\", \"bindings\": {\"a\": 29}}",
            "Content-Type: application/x-www-form-urlencoded");
    TestServer.Reply got =
        server.http(
            "GET /gremlin?gremlin=g.V().has('name',n).values('age')&bindings.n=josh",
            "",
            "Accept: application/vnd.gremlin-v3.0+json;types=false");

    assertThat(posted.status()).isEqualTo(200);
    assertThat(posted.body()).contains("{\"@type\":\"g:List\",\"@value\":[\"marko\"]}");
    assertThat(got.body()).contains("\"data\":[32]");
    assertThat(server.post("g.V().has('name', 'nobody')").body()).contains("\"@value\":[]");
  }

  @Test
  void badHttpRequestsGetTheirOwnStatusAndMessage() {
    assertThat(server.http("POST /", "{\"gremlin\": "))
        .matches(reply -> reply.status() == 400 && reply.body().contains("not valid JSON"));
    assertThat(server.http("POST /", ""))
        .matches(reply -> reply.status() == 400 && reply.body().contains("JSON object"));
    assertThat(server.http("POST /", "{}"))
        .matches(reply -> reply.status() == 400 && reply.body().contains("gremlin"));
    assertThat(server.http("GET /?gremlin=%zz", "").status()).isEqualTo(400);
    assertThat(server.http("GET /nothing", "").status()).isEqualTo(404);
    assertThat(server.http("PUT /", "").status()).isEqualTo(405);
    assertThat(server.post("g.V()", "Accept: text/html").status()).isEqualTo(406);
    assertThat(server.http("GET /?gremlin=g.addV()", ""))
        .matches(reply -> reply.status() == 403 && reply.body().contains("Use POST"));
  }
}
