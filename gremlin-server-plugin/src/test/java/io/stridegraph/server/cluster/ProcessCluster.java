package io.stridegraph.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.cli.Outcome;
import io.stridegraph.cli.Packaged;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.LifecycleMethodExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;

/**
 * A cluster whose members are {@code stride serve} processes from the package. One alone is a plain
 * server.
 */
final class ProcessCluster extends TestCluster {
  private final Map<Node, Packaged.Running> running = new HashMap<>();

  private final List<Map.Entry<String, Packaged.Running>> everStarted = new ArrayList<>();

  /** What members are started with from now on, as {@code key=value}. */
  final List<String> settings =
      new ArrayList<>(List.of("server.cluster.logSize=64k", "server.slowQueryTime=1m"));

  ProcessCluster(Path folder, String... names) {
    super(folder, names);
  }

  @Override
  void start(Node node) throws IOException {
    ProcessBuilder serve =
        Packaged.command(
            "serve",
            node.directory().toString(),
            "--host",
            node.host(),
            "--port",
            Integer.toString(node.clientPort()),
            "--set",
            "stride.cacheSize=16m");
    if (nodes.size() > 1) {
      serve.command().addAll(List.of("--member", node.name(), "--cluster", membersAsSeenBy(node)));
    }
    settings.forEach(setting -> serve.command().addAll(List.of("--set", setting)));
    Packaged.Running member = Packaged.start(serve);
    running.put(node, member);
    everStarted.add(Map.entry(node.name(), member));
  }

  /** Prints the logs of a cluster's members when a test, or its setup or its checks, fail. */
  static final class LogsOnFailure
      implements TestExecutionExceptionHandler, LifecycleMethodExecutionExceptionHandler {
    private final Supplier<ProcessCluster> cluster;

    LogsOnFailure(Supplier<ProcessCluster> cluster) {
      this.cluster = cluster;
    }

    @Override
    public void handleTestExecutionException(ExtensionContext test, Throwable failure)
        throws Throwable {
      for (Map.Entry<String, Packaged.Running> start : cluster.get().everStarted) {
        System.err.printf(
            "--- Member %s, process %d%n%s",
            start.getKey(), start.getValue().process().pid(), start.getValue().log());
      }
      throw failure;
    }

    @Override
    public void handleBeforeAllMethodExecutionException(ExtensionContext test, Throwable failure)
        throws Throwable {
      handleTestExecutionException(test, failure);
    }

    @Override
    public void handleBeforeEachMethodExecutionException(ExtensionContext test, Throwable failure)
        throws Throwable {
      handleTestExecutionException(test, failure);
    }

    @Override
    public void handleAfterEachMethodExecutionException(ExtensionContext test, Throwable failure)
        throws Throwable {
      handleTestExecutionException(test, failure);
    }

    @Override
    public void handleAfterAllMethodExecutionException(ExtensionContext test, Throwable failure)
        throws Throwable {
      handleTestExecutionException(test, failure);
    }
  }

  void kill(Node node) {
    running.remove(node).close();
  }

  /** Stops a member with SIGTERM, and returns at once. */
  void terminate(Node node) {
    running.get(node).process().destroy();
  }

  Outcome awaitEnd(Node node) throws IOException, InterruptedException {
    return running.remove(node).finish();
  }

  long pid(Node node) {
    return running.get(node).process().pid();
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
