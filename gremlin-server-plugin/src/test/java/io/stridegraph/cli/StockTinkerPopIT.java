package io.stridegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.stridegraph.server.TestServer;
import java.io.File;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows docs/plugin.md: TinkerPop's own main classes, the shipped files, and no stride-server
 * jar.
 */
class StockTinkerPopIT {
  @TempDir private Path directory;

  @Test
  void aStockServerServesStrideAndAStockConsoleThenOpensIt() throws Exception {
    int port = freePort();
    Path conf = Files.createDirectory(directory.resolve("conf"));
    for (String file :
        List.of("gremlin-server.yaml", "gremlin-server-init.groovy", "stride.properties")) {
      Files.writeString(
          conf.resolve(file),
          Files.readString(Packaged.home().resolve("conf").resolve(file))
              .replace("8182", "" + port));
    }

    try (Packaged.Running server =
        Packaged.start(
            java(
                "org.apache.tinkerpop.gremlin.server.GremlinServer", "conf/gremlin-server.yaml"))) {
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> !server.process().isAlive() || server.log().contains("Channel started"));
      Cluster cluster = Cluster.build("127.0.0.1").port(port).create();
      GraphTraversalSource g = TestServer.traversal(cluster);
      Object id = g.addV("person").property("name", "first").id().next();
      Transaction loser = g.tx();
      loser.<GraphTraversalSource>begin().V(id).property("name", "lost").iterate();
      g.V(id).property("name", "kept").iterate();

      Throwable conflict = catchThrowable(loser::commit);
      assertThat(
              ExceptionUtils.throwableOfType(conflict, ResponseException.class)
                  .getResponseStatusCode())
          .isEqualTo(ResponseStatusCode.SERVER_ERROR_TEMPORARY);
      assertThat(ServeIT.post(port, "graph instanceof StrideGraph")).contains("[true]");
      cluster.close();
      server.process().destroy();
      assertThat(server.finish().err()).contains("Closed Graph instance");
    }

    Files.createDirectory(directory.resolve("ext"));
    Files.writeString(
        directory.resolve("script.groovy"),
        """
        :plugin use stride.graph
        graph = GraphFactory.open('conf/stride.properties')
        println([graph instanceof StrideGraph, graph.traversal().V().values('name').next()])
        graph.close()
        """);
    assertThat(
            Packaged.run(
                    java("org.apache.tinkerpop.gremlin.console.Console", "-e", "script.groovy"), "")
                .lines())
        .contains("[true, kept]");
  }

  private ProcessBuilder java(String... mainAndArguments) throws Exception {
    List<String> line =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Duser.home=" + directory,
                "-cp"));
    try (Stream<Path> jars = Files.list(Packaged.home().resolve("lib"))) {
      line.add(
          jars.filter(jar -> !jar.getFileName().toString().startsWith("stride-server"))
              .map(Path::toString)
              .collect(Collectors.joining(File.pathSeparator)));
    }
    line.addAll(List.of(mainAndArguments));
    return new ProcessBuilder(line).directory(directory.toFile());
  }

  private static int freePort() throws Exception {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
