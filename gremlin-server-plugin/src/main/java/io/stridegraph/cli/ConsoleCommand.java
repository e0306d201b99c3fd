package io.stridegraph.cli;

import io.stridegraph.StrideGraph;
import io.stridegraph.console.Sample;
import io.stridegraph.console.StrideConsole;
import io.stridegraph.error.StoreLockedException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stride console}: the Gremlin Console at a terminal, or a script from stdin. */
@Command(
    name = "console",
    description =
        "Open the Gremlin Console with g and graph bound, or run a script from stdin. Creates a missing database.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ConsoleCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private SettingOptions settings;

  @Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      description = "The database's directory. Without it, a temporary database is used.")
  private @Nullable Path directory;

  @Option(
      names = "--sample",
      paramLabel = "NAME",
      description = "Fill an empty database with one of: ${COMPLETION-CANDIDATES}.")
  private @Nullable Sample sample;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = command.commandLine().getErr();
    Path scratch = Files.createTempDirectory("stride-console-");
    AtomicReference<StrideGraph> opened = new AtomicReference<>();
    // The Gremlin Console ends the process itself, so no finally block would run.
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> cleanUp(opened.get(), scratch), "stride-shutdown"));

    Path database = directory == null ? scratch.resolve("database") : directory;
    StrideGraph graph;
    try {
      graph = StrideGraph.open(settings.forGraph(database, true));
    } catch (StoreLockedException locked) {
      if (sample != null) {
        throw locked;
      }
      Server server = Server.holding(database, locked);
      settings.requireNoneForGraph();
      err.println("A server holds " + database + ", so g goes through it, and graph is not bound.");
      StrideConsole.run(server.forTraversals(), Terminal.onStdin(), scratch);
      return ExitCode.OK;
    }
    opened.set(graph);
    if (directory == null) {
      err.println(
          "Using a temporary database, which is deleted on exit. To keep one, run `stride console DIR`.");
    }
    if (sample != null) {
      err.println(sample.loadIfEmpty(graph));
    }
    StrideConsole.run(graph, Terminal.onStdin(), scratch);
    return ExitCode.OK;
  }

  private void cleanUp(@Nullable StrideGraph graph, Path scratch) {
    try {
      if (graph != null) {
        graph.close();
      }
      new ScratchFolder(scratch).close();
    } catch (IOException | RuntimeException e) {
      Runtime.getRuntime()
          .halt(Errors.failed(e, command.commandLine().getOut(), command.commandLine().getErr()));
    }
  }
}
