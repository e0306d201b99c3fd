package io.stridegraph.server.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stridegraph.server.RawSocket;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.shaded.jackson.core.type.TypeReference;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;

/** Where a member under test lives, and a client of it over HTTP. */
record Node(String name, Path directory, String host, int clientPort, int clusterPort) {
  /**
   * A worker of the Java driver that closes a session's dead connection waits for another worker.
   * If all do so at once, the driver hangs for good.
   */
  static final int DRIVER_WORKERS = 32;

  static final String LATEST = "g.with('stride.consistency','latest')";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Below the ports that the system hands out, so that a member finds its own free again. */
  private static final AtomicInteger NEXT_PORT =
      new AtomicInteger(20_000 + (int) (ProcessHandle.current().pid() % 50) * 200);

  record Reply(int status, String body) {}

  /** The member answered, with an error. */
  static final class Refused extends IOException {
    private static final long serialVersionUID = 1L;

    Refused(String message) {
      super(message);
    }
  }

  static Node in(Path folder, String name) {
    return new Node(name, folder.resolve(name), "127.0.0.1", freePort(), freePort());
  }

  /** The Java driver takes many hosts but one port. Linux has all of 127/8 on loopback. */
  Node beside(Node first, int number) {
    return new Node(name, directory, "127.0.0." + number, first.clientPort, clusterPort);
  }

  private static int freePort() {
    while (true) {
      int port = NEXT_PORT.getAndIncrement();
      try (ServerSocket trial = new ServerSocket()) {
        trial.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        return port;
      } catch (IOException taken) {
        // On to the next.
      }
    }
  }

  List<Object> run(String gremlin) throws IOException {
    return run(gremlin, TestCluster.PATIENCE);
  }

  List<Object> run(String gremlin, Duration patience) throws IOException {
    return runAs(null, gremlin, patience);
  }

  /** The login is {@code name:password}, or null. */
  List<Object> runAs(String login, String gremlin, Duration patience) throws IOException {
    Reply reply =
        http("/gremlin", JSON.writeValueAsBytes(Map.of("gremlin", gremlin)), login, patience);
    JsonNode body = JSON.readTree(reply.body());
    if (reply.status() != HttpURLConnection.HTTP_OK) {
      throw new Refused(body.findPath("message").asText());
    }
    return JSON.convertValue(body.at("/result/data"), new TypeReference<List<Object>>() {});
  }

  Cluster driver() {
    return Cluster.build(host)
        .port(clientPort)
        .nioPoolSize(1)
        .workerPoolSize(DRIVER_WORKERS)
        .create();
  }

  /** Runs a script in a session, and drops the connection as a crash or a proxy would. */
  String runInSession(String session, String gremlin) throws InterruptedException {
    try (RawSocket socket = new RawSocket("ws://" + host + ":" + clientPort + "/gremlin")) {
      return socket.ask(gremlin, session);
    }
  }

  Reply get(String path) throws IOException {
    return http(path, null, null, Duration.ofSeconds(10));
  }

  boolean answersOk(String path) {
    try {
      return get(path).status() == HttpURLConnection.HTTP_OK;
    } catch (IOException down) {
      return false;
    }
  }

  double metric(String metric) throws IOException {
    String line =
        get("/metrics").body().lines().filter(l -> l.startsWith(metric + " ")).findAny().get();
    return Double.parseDouble(line.substring(metric.length()));
  }

  private Reply http(String path, byte[] body, String login, Duration patience) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection)
            URI.create("http://" + host + ":" + clientPort + path)
                .toURL()
                .openConnection(Proxy.NO_PROXY);
    connection.setReadTimeout((int) patience.toMillis());
    connection.setRequestProperty("Connection", "close");
    if (login != null) {
      connection.setRequestProperty(
          "Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
    }
    if (body != null) {
      connection.setRequestProperty("Content-Type", "application/json");
      connection.setRequestProperty("Accept", "application/vnd.gremlin-v3.0+json;types=false");
      // Also keeps Java from sending the request again when the connection breaks.
      connection.setFixedLengthStreamingMode(body.length);
      connection.setDoOutput(true);
      connection.getOutputStream().write(body);
    }
    int status = connection.getResponseCode();
    if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
      throw new Refused("The login was refused.");
    }
    try (InputStream in =
        status < HttpURLConnection.HTTP_BAD_REQUEST
            ? connection.getInputStream()
            : connection.getErrorStream()) {
      return new Reply(status, new String(in.readAllBytes(), UTF_8));
    }
  }
}
