package io.stridegraph.server;

import static io.stridegraph.server.TestServer.ENDLESS;
import static io.stridegraph.server.TestServer.assertRefused;
import static io.stridegraph.server.TestServer.run;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.REQUEST_ERROR_INVALID_REQUEST_ARGUMENTS;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.SERVER_ERROR_TIMEOUT;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.TOO_MANY_REQUESTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.RequestOptions;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.util.ser.SerTokens;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LimitsTest {
  @TempDir private Path directory;

  @ParameterizedTest
  @EnumSource(names = {"GRAPHBINARY_V1", "GRAPHSON_V3"})
  void anOversizedRequestIsRefusedAndItsConnectionGoesOn(Serializers format) throws Exception {
    try (TestServer server = new TestServer(directory, "maxRequestSize=8k")) {
      Client session = server.cluster(options -> options.serializer(format)).connect("session");
      run(session, "g.addV()");

      for (int size : new int[] {9_000, 3_000_000}) {
        assertRefused(
            () -> run(session, "g.V(x)", Map.of("x", "x".repeat(size))),
            REQUEST_ERROR_INVALID_REQUEST_ARGUMENTS,
            "server.maxRequestSize=8k");
      }
      assertThat(run(session, "g.V().count()")).containsExactly(1L);
    }
  }

  @Test
  void anOversizedHttpRequestIsRefusedBeforeItsBodyIsSent() throws Exception {
    try (TestServer server = new TestServer(directory, "maxRequestSize=8k")) {
      TestServer.Reply reply =
          server.http("POST /", "", "Content-Length: 9000", "Expect: 100-continue");

      assertThat(reply.status()).isEqualTo(413);
      assertThat(reply.body()).contains("server.maxRequestSize=8k");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GRAPHBINARY_V1", "GRAPHSON_V3"})
  void bytecodeNestsUpToTheLimitAndNoFurther(Serializers format) throws Exception {
    try (TestServer server = new TestServer(directory, "maxNesting=20")) {
      GraphTraversalSource g =
          TestServer.traversal(server.cluster(options -> options.serializer(format)));

      assertThat(g.inject(1).map(nested(18)).next()).isEqualTo(2);
      for (int depth : new int[] {20, 100}) {
        assertRefused(
            () -> g.inject(1).map(nested(depth)).next(),
            REQUEST_ERROR_INVALID_REQUEST_ARGUMENTS,
            "server.maxNesting=20");
      }
    }
  }

  @Test
  void scriptsAndJsonAreHeldToTheirLimits() throws Exception {
    try (TestServer server = new TestServer(directory)) {
      assertThat(server.run("g.inject(1)." + "map(".repeat(99) + "constant(2)" + ")".repeat(99)))
          .containsExactly(2);
      assertThat(server.run("g" + ".addV().property('k', 1)".repeat(500) + ".count()"))
          .containsExactly(1L);

      assertThat(server.post("g.inject(" + "[".repeat(50_000)).body())
          .contains("server.maxNesting=100");
      assertThat(server.http("POST /", "{\"bindings\": " + "[".repeat(50_000)).body())
          .contains("server.maxNesting=100");
      assertThat(server.post("g.V()" + ".out()".repeat(10_000)).body())
          .contains("server.maxSteps=10000");
      assertThat(server.post("g.inject(" + "1,".repeat(100_000) + "1)").body())
          .contains("server.maxScriptTokens=200000");
    }
  }

  @Test
  void aLengthBeyondTheRequestIsNotAllocated() throws Exception {
    ByteBuffer request =
        ByteBuffer.allocate(64)
            .put((byte) 0x81)
            .putLong(1)
            .putLong(2)
            .putInt(Integer.MAX_VALUE - 8)
            .flip();
    try (TestServer server = new TestServer(directory);
        RawSocket socket = new RawSocket(server)) {
      assertThat(socket.askInBinary(SerTokens.MIME_GRAPHBINARY_V1, request))
          .contains("does not fit the request's size");
      assertThat(socket.askInBinary(SerTokens.MIME_GRAPHBINARY_V1, ByteBuffer.allocate(0)))
          .contains("not valid GraphBinary");
      assertThat(socket.askInBinary("application/unknown", ByteBuffer.allocate(4)))
          .contains("no format of this server");
      assertThat(socket.ask("g.inject('alive')", null)).contains("alive");
    }
  }

  @Test
  void aTimeoutRollsBackAndFreesItsSnapshotAndItsThread() throws Exception {
    try (TestServer server = new TestServer(directory, "workers=1")) {
      server.run("g.V().count()");

      assertRefused(
          () -> server.run("g.with('evaluationTimeout', 500).addV();" + ENDLESS),
          SERVER_ERROR_TIMEOUT,
          "evaluationTimeout=500");
      assertRefused(
          () ->
              server
                  .g()
                  .with("evaluationTimeout", 200L)
                  .addV()
                  .repeat(__.identity())
                  .times(Integer.MAX_VALUE)
                  .next(),
          SERVER_ERROR_TIMEOUT,
          "evaluationTimeout=200");
      assertThat(server.run("g.V().count()")).containsExactly(0L);
      await().until(() -> !server.holdsSnapshot());
    }
  }

  @Test
  void aClientCannotLiftTheTimeout() throws Exception {
    try (TestServer server = new TestServer(directory, "timeout=200ms")) {
      for (long wish : new long[] {0, -1, Long.MAX_VALUE}) {
        RequestOptions options = RequestOptions.build().timeout(wish).create();
        assertRefused(
            () -> server.client().submit(ENDLESS, options).all().get(),
            SERVER_ERROR_TIMEOUT,
            "server.timeout=200ms");
      }
    }
  }

  @Test
  void aFullQueueRefusesAtOnceAndRecovers() throws Exception {
    try (TestServer server = new TestServer(directory, "workers=1", "maxQueuedRequests=1")) {
      try (RawSocket hog = new RawSocket(server)) {
        hog.send("g.V().count();" + ENDLESS, null);
        await().until(server::holdsSnapshot);
        hog.send(ENDLESS, null);
        await().until(() -> server.metric("stride_queued_requests") == 1);

        assertRefused(() -> server.run("g.V()"), TOO_MANY_REQUESTS, "server.maxQueuedRequests=1");
        assertThat(server.post("g.V()").status()).isEqualTo(429);
      }
      await().until(() -> server.post("g.V()").status() == 200);
    }
  }

  @Test
  void sessionsAreBoundedAndOtherRequestsGoOn() throws Exception {
    try (TestServer server = new TestServer(directory, "maxSessions=1")) {
      Cluster cluster = server.cluster();
      Client first = cluster.connect("first");
      Client second = cluster.connect("second");
      run(first, "g.V()");

      assertRefused(() -> run(second, "g.V()"), TOO_MANY_REQUESTS, "server.maxSessions=1");
      assertThat(server.run("g.inject(1)")).containsExactly(1);
      first.close();
      await().untilAsserted(() -> assertThat(server.metric("stride_sessions")).isZero());
      assertThat(run(second, "g.inject(1)")).containsExactly(1);
    }
  }

  @Test
  void connectionsAreBounded() throws Exception {
    try (TestServer server = new TestServer(directory, "maxConnections=1")) {
      try (RawSocket only = new RawSocket(server)) {
        only.send("g.V().count();" + ENDLESS, null);
        await().until(server::holdsSnapshot);
        assertThat(server.post("g.V()").body()).contains("server.maxConnections=1");
        assertThat(only.ask("g.inject('alive')", null)).contains("alive");
      }
      await().until(() -> server.post("g.V()").status() == 200);
    }
  }

  @Test
  void resultsThatCannotStreamAreBounded() throws Exception {
    try (TestServer server = new TestServer(directory, "maxHeldResults=100")) {
      assertThat(server.run("g.inject(1..101).unfold()")).hasSize(101);
      assertThat(server.post("g.inject(1..100).unfold()").status()).isEqualTo(200);
      assertThat(server.post("g.inject(1..101).unfold()").body())
          .contains("server.maxHeldResults=100");
      assertRefused(
          () -> server.run("g.inject(1..101).unfold().addV()"),
          REQUEST_ERROR_INVALID_REQUEST_ARGUMENTS,
          "server.maxHeldResults=100");
      assertThat(server.vertices()).isZero();
    }
  }

  @Test
  void pipelinedHttpRequestsAreAnsweredInOrder() throws Exception {
    try (TestServer server = new TestServer(directory);
        Socket socket = server.connect()) {
      socket
          .getOutputStream()
          .write(
              server.request(
                  "GET /?gremlin=g.inject(1..200000).unfold().tail().constant('slow')",
                  "",
                  "Connection: keep-alive"));
      socket.getOutputStream().write(server.request("GET /health", ""));

      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .containsSubsequence("slow", "ok\n");
    }
  }

  private static Traversal<?, Integer> nested(int depth) {
    GraphTraversal<?, Integer> traversal = __.constant(2);
    for (int i = 0; i < depth; i++) {
      traversal = __.map(traversal);
    }
    return traversal;
  }
}
