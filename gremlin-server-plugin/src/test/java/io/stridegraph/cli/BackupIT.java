package io.stridegraph.cli;

import static io.stridegraph.cli.Packaged.command;
import static io.stridegraph.cli.Packaged.start;
import static io.stridegraph.cli.Packaged.stride;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.stridegraph.server.TestServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupIT {
  @TempDir private Path directory;

  @Test
  void aServerThatIsBeingWrittenToIsCheckedBackedUpAndRestored() throws Exception {
    // Too long a path for the address of a socket.
    String database = directory.resolve("my database ".repeat(10) + "db").toString();
    String backup = directory.resolve("my backup").toString();
    String restored = directory.resolve("restored").toString();
    AtomicLong acknowledged = new AtomicLong();
    long beforeBackup;
    try (Packaged.Running server = start(command("serve", database, "--port", "0"))) {
      Cluster cluster =
          Cluster.build("127.0.0.1").port(server.port()).maxWaitForConnection(500).create();
      GraphTraversalSource g = TestServer.traversal(cluster);
      CompletableFuture<Void> writer =
          CompletableFuture.runAsync(
              () -> {
                while (true) {
                  g.addV("from").addE("pair").to(__.addV("to")).iterate();
                  acknowledged.incrementAndGet();
                }
              });
      await().atMost(Duration.ofMinutes(1)).until(() -> acknowledged.get() > 50);
      beforeBackup = acknowledged.get();

      assertThat(stride("backup", database, backup).lines())
          .singleElement()
          .asString()
          .startsWith("Backed up");
      assertThat(stride("check", database).lines())
          .singleElement()
          .asString()
          .startsWith("No damage");
      assertThat(stride("info", database).lines()).contains("formatVersion: 2", "freeBytes:");
      stride("check", database, "--repair").assertFailedWith("locked");

      assertThat(writer).isNotDone();
      server.close();
      assertThat(writer).failsWithin(Duration.ofMinutes(1));
      cluster.close();
    }

    assertThat(stride("check", database).lines())
        .singleElement()
        .asString()
        .startsWith("No damage");
    stride("restore", backup, database).assertFailedWith("never overwrites");
    assertThat(stride("restore", backup, restored).lines())
        .singleElement()
        .asString()
        .startsWith("Restored");
    List<String> counts = stride("query", restored, "g.E().count(); g.V().count()").lines();
    assertThat(Long.parseLong(counts.get(0))).isGreaterThanOrEqualTo(beforeBackup);
    assertThat(Long.parseLong(counts.get(1))).isEqualTo(2 * Long.parseLong(counts.get(0)));
  }
}
