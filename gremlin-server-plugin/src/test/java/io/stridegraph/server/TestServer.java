package io.stridegraph.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.stridegraph.StrideGraph;
import io.stridegraph.server.config.ServerSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.Result;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** A server on a free loopback port, with the stock clients that talk to it. */
public final class TestServer implements AutoCloseable {
  /** Runs until it is stopped, in constant memory. */
  public static final String ENDLESS = "g.inject(1).repeat(constant(1)).until(is(0))";

  private final StrideGraph graph;
  private final StrideServer server;
  private final List<Cluster> clusters = new ArrayList<>();
  private Client shared;

  /** An HTTP response. The headers are in lower case. */
  public record Reply(int status, String headers, String body) {}

  /** Takes settings as {@code key=value}, without {@code server.} in front. */
  public TestServer(Path directory, String... settings) throws IOException {
    this(StrideGraph.open(directory.resolve("db")), builder -> {}, settings);
  }

  public TestServer(StrideGraph graph, Consumer<StrideServer.Builder> extension, String... settings)
      throws IOException {
    this.graph = graph;
    StrideServer.Builder builder = StrideServer.on(graph, settings(settings));
    extension.accept(builder);
    try {
      this.server = builder.start();
    } catch (RuntimeException e) {
      graph.close();
      throw e;
    }
  }

  static ServerSettings settings(String... settings) {
    Map<String, String> given =
        new HashMap<>(Map.of("server.port", "0", "server.drainTimeout", "1s"));
    for (String setting : settings) {
      given.put("server." + setting.split("=", 2)[0], setting.split("=", 2)[1]);
    }
    return new ServerSettings(given);
  }

  /**
   * Asserts that a driver's call is refused with this status, and with a message that has these
   * parts.
   */
  public static void assertRefused(
      ThrowingCallable call, ResponseStatusCode status, String... parts) {
    Throwable failure = catchThrowable(call);
    ResponseException response = ExceptionUtils.throwableOfType(failure, ResponseException.class);
    assertThat(response).as("a refusal from the server, not %s", failure).isNotNull();
    assertThat(response.getMessage()).contains(parts);
    assertThat(response.getResponseStatusCode()).isEqualTo(status);
    assertThat(response.getRemoteStackTrace()).isEmpty();
  }

  public static List<Object> run(Client client, String script, Map<String, Object> parameters)
      throws Exception {
    return client.submit(script, parameters).all().get(1, TimeUnit.MINUTES).stream()
        .map(Result::getObject)
        .toList();
  }

  public static List<Object> run(Client client, String script) throws Exception {
    return run(client, script, Map.of());
  }

  public static GraphTraversalSource traversal(Cluster cluster) {
    return AnonymousTraversalSource.traversal().with(DriverRemoteConnection.using(cluster, "g"));
  }

  public List<Object> run(String script) throws Exception {
    return run(client(), script);
  }

  public StrideGraph graph() {
    return graph;
  }

  public StrideServer server() {
    return server;
  }

  public int port() {
    return server.address().getPort();
  }

  public Cluster cluster(UnaryOperator<Cluster.Builder> options) {
    Cluster.Builder builder =
        Cluster.build("127.0.0.1").port(port()).minConnectionPoolSize(1).nioPoolSize(1);
    Cluster cluster = options.apply(builder).create();
    clusters.add(cluster);
    return cluster;
  }

  public Cluster cluster() {
    return cluster(options -> options);
  }

  public synchronized Client client() {
    if (shared == null) {
      shared = cluster().connect();
    }
    return shared;
  }

  public GraphTraversalSource g() {
    return traversal(client().getCluster());
  }

  /** Counts committed vertices, past the server. */
  public long vertices() {
    return graph.transact(g -> g.V().count().next());
  }

  /** Whether a transaction is open. The graph reports only those that a commit has left behind. */
  public boolean holdsSnapshot() throws InterruptedException {
    graph.variables().set("tick", System.nanoTime());
    graph.tx().commit();
    Thread.sleep(5);
    return graph.metrics().oldestSnapshotMillis() > 0;
  }

  public double metric(String name) {
    return http("GET /metrics", "")
        .body()
        .lines()
        .filter(line -> line.startsWith(name + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
        .sum();
  }

  public Reply post(String script, String... headers) {
    return http(
        "POST /gremlin",
        new ObjectMapper().createObjectNode().put("gremlin", script).toString(),
        headers);
  }

  /** Writes a request by hand, since Java's HTTP client will not send a browser's headers. */
  public Reply http(String methodAndPath, String body, String... headers) {
    try (Socket socket = connect()) {
      socket.getOutputStream().write(request(methodAndPath, body, headers));
      String[] reply =
          new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
      return new Reply(Integer.parseInt(reply[0].split(" ")[1]), reply[0], reply[1]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Socket connect() throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port());
    socket.setSoTimeout(60_000);
    return socket;
  }

  byte[] request(String methodAndPath, String body, String... headers) {
    Map<String, String> all = new HashMap<>();
    all.put("Host", "localhost:" + port());
    all.put("Connection", "close");
    all.put("Content-Length", Integer.toString(body.getBytes(UTF_8).length));
    for (String header : headers) {
      all.put(header.split(": ", 2)[0], header.split(": ", 2)[1]);
    }
    StringBuilder request = new StringBuilder(methodAndPath + " HTTP/1.1\r\n");
    all.forEach((name, value) -> request.append(name).append(": ").append(value).append("\r\n"));
    return (request + "\r\n" + body).getBytes(UTF_8);
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A cluster takes two seconds to end its threads.
  public void close() {
    clusters.forEach(Cluster::closeAsync);
    server.close();
    graph.close();
  }
}
