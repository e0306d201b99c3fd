package io.stridegraph.server;

import static io.stridegraph.server.TestServer.assertRefused;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.SERVER_ERROR_TEMPORARY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.stridegraph.StrideGraph;
import io.stridegraph.config.Settings;
import io.stridegraph.disk.Disk;
import io.stridegraph.disk.DiskFile;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.internal.InternalAccess;
import io.stridegraph.server.auth.User;
import io.stridegraph.server.net.HttpReply;
import io.stridegraph.server.query.QueryCompiler;
import io.stridegraph.tx.Database;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.server.util.DefaultTemporaryException;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OperationsTest {
  @TempDir private Path directory;

  @Test
  void metricsFollowWhatHappens() throws Exception {
    try (TestServer server = new TestServer(directory)) {
      double commits = server.metric("stride_commits_total");
      server.post("g.addV()");
      server.post("g.V().count()");
      server.post("nonsense");

      await().until(() -> server.metric("stride_request_duration_seconds_count") == 3);
      assertThat(server.metric("stride_requests_total{status=\"200\"}")).isEqualTo(2);
      assertThat(server.metric("stride_requests_total{status=\"597\"}")).isEqualTo(1);
      assertThat(server.metric("stride_commits_total")).isEqualTo(commits + 1);
      assertThat(server.metric("stride_log_bytes")).isPositive();
      assertThat(server.http("GET /metrics", "").body())
          .contains(
              "stride_conflicts_total 0",
              "stride_cache_hits_total",
              "stride_cache_misses_total",
              "stride_oldest_snapshot_seconds");
    }
  }

  @Test
  void stoppingLetsOpenWorkFinishAndRefusesNewWork() throws Exception {
    try (TestServer server = new TestServer(directory, "drainTimeout=1m")) {
      server.run("g.V()");
      Transaction open = server.g().tx();
      GraphTraversalSource g = open.begin();
      g.addV().iterate();

      CompletableFuture<Void> stopped = CompletableFuture.runAsync(server.server()::close);
      await().until(() -> server.http("GET /ready", "").status() == 503);
      assertThat(server.http("GET /health", "").status()).isEqualTo(200);
      assertRefused(() -> server.run("g.addV()"), SERVER_ERROR_TEMPORARY, "stopping");
      g.addV().iterate();
      open.commit();
      stopped.join();

      assertThat(server.vertices()).isEqualTo(2);
      assertThatThrownBy(server::connect).hasMessageContaining("refused");
    }
  }

  @Test
  void workThatOutlastsTheDrainIsRolledBackAndToldSo() throws Exception {
    try (TestServer server = new TestServer(directory, "drainTimeout=100ms");
        RawSocket socket = new RawSocket(server)) {
      socket.send("g.addV();" + TestServer.ENDLESS, null);
      await().until(server::holdsSnapshot);

      server.server().close();

      assertThat(socket.receive()).contains("596", "stopping");
      assertThat(server.vertices()).isZero();
    }
  }

  @Test
  void afterAFailedSyncTheServerIsNotReadyAndServesOnlyReads() throws Exception {
    AtomicBoolean syncsFail = new AtomicBoolean();
    Database database =
        Database.open(
            Settings.of(directory.resolve("db")),
            failing(Disk.class, LocalDisk.INSTANCE, syncsFail),
            Runnable::run);
    try (TestServer server = new TestServer(InternalAccess.graphOn(database), plan -> {})) {
      server.run("g.addV()");
      assertThat(server.http("GET /ready", "").status()).isEqualTo(200);

      syncsFail.set(true);
      assertThat(server.post("g.addV()").status()).isEqualTo(500);
      syncsFail.set(false);

      assertThat(server.http("GET /ready", "").body()).contains("the disk has failed");
      assertThat(server.http("GET /health", "").status()).isEqualTo(200);
      assertThat(server.post("g.addV()").status()).isEqualTo(500);
      assertThat(server.run("g.V().count()")).containsExactly(1L);
    }
  }

  /** The real disk or one of its files, with syncs that can be made to fail. */
  private static <T> T failing(Class<T> type, T real, AtomicBoolean syncsFail) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getName().equals("sync") && syncsFail.get()) {
            throw new IOException("Input/output error");
          }
          Object result = method.invoke(real, arguments);
          return result instanceof DiskFile file
              ? failing(DiskFile.class, file, syncsFail)
              : result;
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @Test
  void anExtensionAddsRoutesMetricsReadinessAndAHook() throws Exception {
    AtomicReference<String> obstacle = new AtomicReference<>("catching up");
    Consumer<StrideServer.Builder> extension =
        plan -> {
          plan.route("/leader", () -> HttpReply.text(200, "me"))
              .readyUnless(() -> Optional.ofNullable(obstacle.get()));
          plan.metrics().gauge("stride_lag", "Lag.", () -> 7);
          plan.beforeEachRequest(
              (arguments, traits) -> {
                if (traits.writes() || arguments.containsKey("fresh")) {
                  throw new IllegalStateException(new DefaultTemporaryException("Ask the leader."));
                }
              });
        };
    try (TestServer server = new TestServer(StrideGraph.open(directory.resolve("db")), extension)) {
      assertThat(server.http("GET /leader", "").body()).isEqualTo("me\n");
      assertThat(server.metric("stride_lag")).isEqualTo(7);
      assertThat(server.http("GET /ready", "").body()).isEqualTo("catching up\n");
      obstacle.set(null);
      assertThat(server.http("GET /ready", "").status()).isEqualTo(200);
      assertThat(server.run("g.V().count()")).containsExactly(0L);
      assertRefused(() -> server.run("g.addV()"), SERVER_ERROR_TEMPORARY, "Ask the leader");
      assertRefused(
          () -> server.run("g.with('fresh').V()"), SERVER_ERROR_TEMPORARY, "Ask the leader");
      assertRefused(
          () -> server.g().with("fresh", true).V().toList(),
          SERVER_ERROR_TEMPORARY,
          "Ask the leader");
    }
  }

  @Test
  void whatIsLoggedOfAQueryHasNamesButNoValues() {
    QueryCompiler compiler = new QueryCompiler(TestServer.settings());
    String script =
        "g.V(7).has('user', 'pin', '1234').where(out('knows').has('k', within('a', 'b'))) // secret";
    Object bytecode =
        __.V(7)
            .has("user", "pin", "1234")
            .where(__.out("knows"))
            .property("k", "v")
            .asAdmin()
            .getBytecode();

    assertThat(compiler.compile(script, null, User.ANONYMOUS, Set.of(), Map.of()).shape())
        .isEqualTo("g.V(?).has('user','pin',?).where(out('knows').has('k',within(?,?)))");
    assertThat(compiler.compile(bytecode, null, User.ANONYMOUS, Set.of(), Map.of()).shape())
        .isEqualTo("g.V(?).has('user','pin',?).where(__.out('knows')).property(?,?)");
  }
}
