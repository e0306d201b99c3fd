package io.stridegraph.server;

import io.stridegraph.error.StrideException;
import io.stridegraph.server.auth.Accounts;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import java.net.InetSocketAddress;

/** The rule for where a server may listen. */
final class Exposure {
  private Exposure() {}

  /**
   * A member may start without users, which the others then give it. Until then it lets nobody in.
   */
  static InetSocketAddress addressFor(ServerSettings settings, Accounts accounts) {
    String host = settings.text(ServerSetting.HOST);
    InetSocketAddress address = new InetSocketAddress(host, settings.number(ServerSetting.PORT));
    if (address.isUnresolved()) {
      throw new StrideException(
          "%s is \"%s\", which is no known host. Give an address of this machine."
              .formatted(ServerSetting.HOST.key(), host));
    }
    if (!address.getAddress().isLoopbackAddress()
        && !accounts.areRequired()
        && !settings.flag(ServerSetting.ALLOW_ANONYMOUS)) {
      if (!settings.text(ServerSetting.CLUSTER_MEMBER).isEmpty()) {
        accounts.require();
        return address;
      }
      throw new StrideException(
          "Listening on "
              + host
              + " with no users would let anyone on the network read and erase the database."
              + " Add one with `stride user add`, or waive authentication with --allow-anonymous.");
    }
    return address;
  }
}
