package io.stridegraph.server;

import io.stridegraph.admin.socket.AdminListener;
import io.stridegraph.bulk.load.RemoteLoad;
import io.stridegraph.server.auth.OwnerLogin;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.Database;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** What a server offers to the owner of its database's files: a login, and imports. */
final class OwnerAccess implements AutoCloseable {
  private static final Pattern CERTIFICATE =
      Pattern.compile("-+BEGIN[^-]*CERTIFICATE-+[^-]*-+END[^-]*CERTIFICATE-+");

  private final List<Runnable> withdrawals = new ArrayList<>();
  private final String certificates;

  OwnerAccess(ServerSettings settings) throws IOException {
    Path file = settings.path(ServerSetting.TLS_CERTIFICATE).orElse(null);
    // The file may also hold the key, which stays here.
    certificates =
        CERTIFICATE
            .matcher(file == null ? "" : Files.readString(file, StandardCharsets.ISO_8859_1))
            .results()
            .map(MatchResult::group)
            .collect(Collectors.joining("\n"));
  }

  void open(Graph graph, InetSocketAddress address, String password) {
    GraphContext context = GraphContext.find(graph);
    if (context == null) {
      return;
    }
    InetAddress host =
        address.getAddress().isAnyLocalAddress()
            ? InetAddress.getLoopbackAddress()
            : address.getAddress();
    OwnerLogin login =
        new OwnerLogin(host.getHostAddress(), address.getPort(), password, certificates);
    Database database = context.database();
    withdrawals.add(AdminListener.offer(database, OwnerLogin.REQUEST, login::sendTo));
    withdrawals.add(
        AdminListener.offer(
            database, RemoteLoad.REQUEST, wire -> RemoteLoad.serve(database, wire)));
  }

  @Override
  public void close() {
    withdrawals.forEach(Runnable::run);
  }
}
