package io.stridegraph.benchmarks;

import io.stridegraph.cli.Main;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.jspecify.annotations.Nullable;

/** One {@code stride serve} process on loopback, with a stock driver to it. For one thread. */
final class ServerProcess implements AutoCloseable {
  private static final int CHECK_TIMEOUT_MILLIS = 5_000;

  private final int port = freePort();
  private final ProcessBuilder command;
  private @Nullable Process process;
  private @Nullable Cluster driver;

  ServerProcess(Path directory, List<String> options) throws IOException {
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.addAll(
        List.of(
            "-Xms1g",
            "-Xmx1g",
            "-XX:+AlwaysPreTouch",
            "-cp",
            System.getProperty("java.class.path")));
    line.addAll(List.of(Main.class.getName(), "serve", directory.toString()));
    line.addAll(List.of("--port", Integer.toString(port)));
    line.addAll(options);
    command = new ProcessBuilder(line).redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  static int freePort() throws IOException {
    try (ServerSocket trial = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return trial.getLocalPort();
    }
  }

  void start() throws IOException {
    process = command.start();
  }

  boolean answersOk(String route) {
    try {
      HttpURLConnection connection =
          (HttpURLConnection)
              URI.create("http://127.0.0.1:" + port + route).toURL().openConnection(Proxy.NO_PROXY);
      connection.setReadTimeout(CHECK_TIMEOUT_MILLIS);
      connection.setRequestProperty("Connection", "close");
      return connection.getResponseCode() == HttpURLConnection.HTTP_OK;
    } catch (IOException notListening) {
      return false;
    }
  }

  /** Returns a source with a connection of its own. */
  GraphTraversalSource connect() {
    if (driver == null) {
      driver =
          Cluster.build("127.0.0.1")
              .port(port)
              .minConnectionPoolSize(1)
              .maxConnectionPoolSize(1)
              .create();
    }
    return AnonymousTraversalSource.traversal().with(DriverRemoteConnection.using(driver, "g"));
  }

  /** Sends SIGTERM, and returns at once. */
  void terminate() {
    if (process != null) {
      process.destroy();
    }
  }

  /** As {@code kill -9}. */
  void kill() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
    if (driver != null) {
      var unused = driver.closeAsync();
      driver = null;
    }
  }

  @Override
  public void close() {
    kill();
  }
}
