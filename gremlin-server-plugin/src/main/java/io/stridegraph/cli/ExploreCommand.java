package io.stridegraph.cli;

import io.netty.util.NetUtil;
import io.stridegraph.StrideGraph;
import io.stridegraph.admin.socket.Holder;
import io.stridegraph.console.Sample;
import io.stridegraph.error.StoreLockedException;
import io.stridegraph.server.StrideServer;
import io.stridegraph.server.auth.OwnerLogin;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stride explore}: a server on loopback, and its explorer in a browser. */
@Command(
    name = "explore",
    description = "See and query the graph in a browser. Creates a missing database.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ExploreCommand implements Callable<Integer> {
  private static final String LOOPBACK = "127.0.0.1";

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

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port (default: 8182, or a free one if that is taken). 0 takes a free one.")
  private @Nullable Integer port;

  @Option(names = "--no-browser", description = "Only print the address.")
  private boolean noBrowser;

  @Override
  public Integer call() throws IOException {
    if (directory == null) {
      // From here on a signal waits, or it would leave the folder behind.
      Shutdown shutdown = Shutdown.defer();
      try (ScratchFolder scratch =
          new ScratchFolder(Files.createTempDirectory("stride-explore-"))) {
        serve(scratch.path().resolve("database"), shutdown);
      }
      return ExitCode.OK;
    }
    try {
      serve(directory, null);
    } catch (StoreLockedException locked) {
      if (sample != null) {
        throw locked;
      }
      OwnerLogin holder = OwnerLogin.from(new Holder(directory, locked));
      settings.requireNoneForGraph();
      tell("A server holds " + directory + " already, so this is that server's explorer.");
      show(!holder.certificates().isEmpty(), holder.host(), holder.port());
    }
    return ExitCode.OK;
  }

  private void serve(Path database, @Nullable Shutdown deferred) throws IOException {
    ServerSettings serverSettings = serverSettings(database);
    // A server that holds the database may hold the port too, and the lock says more than the port.
    if (!Files.exists(database)) {
      StrideServer.checkBeforeOpening(serverSettings);
    }
    try (StrideGraph graph = StrideGraph.open(settings.forGraph(database, true))) {
      if (directory == null) {
        tell(
            "Using a temporary database, which is deleted on exit. To keep one, run `stride explore DIR`.");
      }
      if (sample != null) {
        tell(sample.loadIfEmpty(graph));
      }
      try (StrideServer server = StrideServer.on(graph, serverSettings).start()) {
        Shutdown shutdown = deferred == null ? Shutdown.defer() : deferred;
        tell("Serving " + database + " at " + server.url() + ". Press Ctrl-C to stop.");
        show(server.url().startsWith("wss:"), LOOPBACK, server.address().getPort());
        shutdown.await();
      }
    }
    tell("Stopped.");
  }

  private ServerSettings serverSettings(Path database) throws IOException {
    Map<ServerSetting, String> options = new EnumMap<>(ServerSetting.class);
    options.put(ServerSetting.HOST, LOOPBACK);
    options.put(ServerSetting.EXPLORER, "true");
    if (port != null) {
      options.put(ServerSetting.PORT, port.toString());
    } else if (!isFree(settings.forServer(database, options).number(ServerSetting.PORT))) {
      options.put(ServerSetting.PORT, "0");
    }
    return settings.forServer(database, options);
  }

  private static boolean isFree(int port) {
    try (ServerSocket trial = new ServerSocket(port, 1, NetUtil.LOCALHOST4)) {
      return trial.isBound();
    } catch (IOException taken) {
      return false;
    }
  }

  private void show(boolean encrypted, String host, int listening) {
    String url =
        (encrypted ? "https://" : "http://")
            + NetUtil.toSocketAddressString(host, listening)
            + "/explorer/";
    PrintWriter out = command.commandLine().getOut();
    out.println(url);
    out.flush();
    if (!noBrowser && !Browser.open(url)) {
      tell("No browser could be started. Open the address above in one.");
    }
  }

  private void tell(String line) {
    command.commandLine().getErr().println(line);
  }
}
