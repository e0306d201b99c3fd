package io.stridegraph.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.cli.Packaged;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A cluster whose members are {@code stride serve} processes from the package. */
final class ProcessCluster extends TestCluster {
  private final Map<Node, Packaged.Running> running = new HashMap<>();

  ProcessCluster(Path folder, String... names) {
    super(folder, names);
  }

  @Override
  void start(Node node) throws IOException {
    running.put(
        node,
        Packaged.start(
            Packaged.command(
                "serve",
                node.directory().toString(),
                "--port",
                Integer.toString(node.clientPort()),
                "--member",
                node.name(),
                "--cluster",
                membersAsSeenBy(node),
                "--set",
                "server.cluster.logSize=64k",
                "--set",
                "stride.cacheSize=16m")));
  }

  void kill(Node node) {
    running.remove(node).close();
  }

  void killAll() {
    running.values().forEach(member -> member.process().destroyForcibly());
    nodes.stream().filter(running::containsKey).forEach(this::kill);
  }

  void signal(Node node, String signal) throws IOException, InterruptedException {
    String kill = "kill -" + signal + " " + running.get(node).process().pid();
    assertThat(new ProcessBuilder("sh", "-c", kill).start().waitFor()).isZero();
  }

  /** Stops every member with SIGTERM. Each must end well, and never have shown a stack trace. */
  void stopAll() throws IOException, InterruptedException {
    running.values().forEach(member -> member.process().destroy());
    for (Packaged.Running member : running.values()) {
      assertThat(member.process().waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
      assertThat(member.log()).contains("Stopped.").doesNotContain("\tat ");
      assertThat(member.process().exitValue()).isZero();
    }
  }

  @Override
  public void close() throws IOException {
    killAll();
    super.close();
  }
}
