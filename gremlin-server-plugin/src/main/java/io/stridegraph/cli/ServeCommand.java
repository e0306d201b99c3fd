package io.stridegraph.cli;

import io.stridegraph.StrideGraph;
import io.stridegraph.config.Settings;
import io.stridegraph.error.StrideException;
import io.stridegraph.server.StrideServer;
import io.stridegraph.server.cluster.Member;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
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

  @Option(names = "--member", paramLabel = "NAME", description = "This server's name in --cluster.")
  void member(String name) {
    options.put(ServerSetting.CLUSTER_MEMBER, name);
  }

  @Option(
      names = "--cluster",
      paramLabel = "NAME=HOST:PORT,...",
      description = "The members of a cluster, with the addresses that they use among themselves.")
  void cluster(String members) {
    options.put(ServerSetting.CLUSTER_MEMBERS, members);
  }

  @Option(
      names = "--allow-plaintext-cluster",
      description = "Waive TLS between members beyond loopback.")
  void allowPlaintextCluster(boolean allow) {
    options.put(ServerSetting.CLUSTER_ALLOW_PLAINTEXT, Boolean.toString(allow));
  }

  @Override
  public Integer call() throws IOException {
    ServerSettings settings = database.settings().forServer(database.directory(), options);
    boolean inCluster = wantsCluster(settings);
    StrideServer.checkBeforeOpening(settings);
    if (inCluster) {
      Member member = new Member(settings, Settings.of(database.configuration(true)));
      member.run(Shutdown.defer().asked(), this::announce);
    } else {
      serveAlone(settings);
    }
    tell("Stopped.");
    return ExitCode.OK;
  }

  private boolean wantsCluster(ServerSettings settings) {
    try {
      return Member.isWanted(settings);
    } catch (StrideException mistake) {
      throw new ParameterException(command.commandLine(), mistake.getMessage(), mistake);
    }
  }

  private void serveAlone(ServerSettings settings) throws IOException {
    try (StrideGraph graph = database.openOrCreate();
        StrideServer server = StrideServer.on(graph, settings).start()) {
      Shutdown shutdown = Shutdown.defer();
      announce(server);
      shutdown.await();
      tell("Stopping.");
    }
  }

  private void announce(StrideServer server) {
    tell("Serving " + database.directory() + " at " + server.url());
  }

  private void tell(String line) {
    command.commandLine().getErr().println(line);
  }
}
