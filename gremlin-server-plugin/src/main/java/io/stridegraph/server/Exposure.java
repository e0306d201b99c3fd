package io.stridegraph.server;

import io.stridegraph.error.StrideException;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import java.net.InetSocketAddress;

/** The rule for where a server may listen. */
final class Exposure {
  private Exposure() {}

  static InetSocketAddress addressFor(ServerSettings settings, boolean hasUsers) {
    String host = settings.text(ServerSetting.HOST);
    InetSocketAddress address = new InetSocketAddress(host, settings.number(ServerSetting.PORT));
    if (address.isUnresolved()) {
      throw new StrideException(
          "%s is \"%s\", which is no known host. Give an address of this machine."
              .formatted(ServerSetting.HOST.key(), host));
    }
    if (!address.getAddress().isLoopbackAddress()
        && !hasUsers
        && !settings.flag(ServerSetting.ALLOW_ANONYMOUS)) {
      throw new StrideException(
          "Listening on "
              + host
              + " with no users would let anyone on the network read and erase the database."
              + " Add one with `stride user add`, or waive authentication with --allow-anonymous.");
    }
    return address;
  }
}
