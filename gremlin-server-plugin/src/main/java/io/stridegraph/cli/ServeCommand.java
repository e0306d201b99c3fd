package io.stridegraph.cli;

import io.stridegraph.StrideGraph;
import io.stridegraph.server.StrideServer;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code stride serve}: a server until SIGTERM or Ctrl-C. */
@Command(
    name = "serve",
    description = "Start Gremlin Server for WebSocket and HTTP. Creates a missing database.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ServeCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private Database database;

  private final Map<ServerSetting, String> options = new EnumMap<>(ServerSetting.class);

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port (default: 8182). 0 takes a free one.")
  void port(int port) {
    options.put(ServerSetting.PORT, Integer.toString(port));
  }

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "The address to listen on (default: 127.0.0.1).")
  void host(String host) {
    options.put(ServerSetting.HOST, host);
  }

  @Option(
      names = "--allow-anonymous",
      description = "Waive authentication beyond loopback: whoever reaches the server is an admin.")
  void allowAnonymous(boolean allow) {
    options.put(ServerSetting.ALLOW_ANONYMOUS, Boolean.toString(allow));
  }

  @Override
  public Integer call() throws IOException {
    ServerSettings settings = database.settings().forServer(database.directory(), options);
    StrideServer.checkBeforeOpening(settings);
    PrintWriter err = command.commandLine().getErr();
    try (StrideGraph graph = database.openOrCreate();
        StrideServer server = StrideServer.on(graph, settings).start()) {
      Shutdown shutdown = Shutdown.defer();
      err.println("Serving " + database.directory() + " at " + server.url());
      shutdown.await();
      err.println("Stopping.");
    }
    err.println("Stopped.");
    return ExitCode.OK;
  }
}
