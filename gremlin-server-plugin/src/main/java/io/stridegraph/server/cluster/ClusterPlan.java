package io.stridegraph.server.cluster;

import io.stridegraph.error.StrideException;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.ratis.grpc.GrpcTlsConfig;
import org.apache.ratis.thirdparty.com.google.common.net.HostAndPort;
import org.jspecify.annotations.Nullable;

/**
 * The checked cluster settings of one member.
 *
 * @param addresses where this member reaches each member, by name, itself included
 */
record ClusterPlan(
    ServerSettings settings,
    String self,
    Map<String, String> addresses,
    HostAndPort listen,
    @Nullable GrpcTlsConfig tls) {
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,62}");
  private static final Pattern HOST = Pattern.compile("[A-Za-z0-9.:-]+");
  private static final Duration MIN_TIMEOUT = Duration.ofMillis(100);

  static ClusterPlan from(ServerSettings settings) {
    Map<String, String> addresses = addresses(settings);
    String self = settings.text(ServerSetting.CLUSTER_MEMBER);
    String listen = settings.text(ServerSetting.CLUSTER_LISTEN);
    ClusterPlan plan =
        new ClusterPlan(
            settings,
            self,
            addresses,
            listen.isEmpty()
                ? HostAndPort.fromString(addresses.get(self))
                : address(listen, ServerSetting.CLUSTER_LISTEN.key()),
            MemberTls.from(settings));
    plan.requireSafe(plan.listen.toString());
    addresses.values().forEach(plan::requireSafe);
    requireLongEnough(settings, ServerSetting.CLUSTER_ELECTION_TIMEOUT);
    requireLongEnough(settings, ServerSetting.CLUSTER_MAX_LAG);
    return plan;
  }

  /** Reads {@code --cluster}, and checks that {@code --member} is in it. */
  static Map<String, String> addresses(ServerSettings settings) {
    String self = settings.text(ServerSetting.CLUSTER_MEMBER);
    String list = settings.text(ServerSetting.CLUSTER_MEMBERS);
    if (self.isEmpty() || list.isEmpty()) {
      throw new StrideException(
          "A member needs both --member NAME and --cluster NAME=HOST:PORT,NAME=HOST:PORT,...");
    }
    Map<String, String> addresses = new TreeMap<>();
    for (String item : list.split(",", -1)) {
      String[] parts = item.split("=", 2);
      String name = parts[0].strip();
      if (parts.length < 2 || !NAME.matcher(name).matches()) {
        throw new StrideException(
            "--cluster has \"%s\". Write NAME=HOST:PORT, with letters, digits, dots and dashes in the name."
                .formatted(item));
      }
      String address = address(parts[1].strip(), "--cluster").toString();
      if (addresses.containsValue(address) || addresses.put(name, address) != null) {
        throw new StrideException(
            "--cluster repeats the name or the address of \"%s\". Give each member its own."
                .formatted(item));
      }
    }
    if (!addresses.containsKey(self)) {
      throw new StrideException(
          "--member %s is not in --cluster, which names %s. Add it there."
              .formatted(self, String.join(", ", addresses.keySet())));
    }
    return Collections.unmodifiableMap(addresses);
  }

  private static HostAndPort address(String text, String where) {
    String problem = "%s has the address \"%s\". Write HOST:PORT.".formatted(where, text);
    try {
      HostAndPort address = HostAndPort.fromString(text);
      if (address.getPortOrDefault(0) == 0 || !HOST.matcher(address.getHost()).matches()) {
        throw new StrideException(problem);
      }
      return address;
    } catch (IllegalArgumentException e) {
      throw new StrideException(problem, e);
    }
  }

  private static void requireLongEnough(ServerSettings settings, ServerSetting setting) {
    if (settings.duration(setting).compareTo(MIN_TIMEOUT) < 0) {
      throw new StrideException(
          "%s is too short. Give at least %dms."
              .formatted(settings.describe(setting), MIN_TIMEOUT.toMillis()));
    }
  }

  /** Refuses to talk to members beyond loopback in the clear, unless that is waived. */
  void requireSafe(String address) {
    if (tls != null || settings.flag(ServerSetting.CLUSTER_ALLOW_PLAINTEXT)) {
      return;
    }
    InetSocketAddress resolved = resolve(HostAndPort.fromString(address));
    if (resolved.isUnresolved() || !resolved.getAddress().isLoopbackAddress()) {
      throw new StrideException(
          "%s is beyond loopback, and without TLS anyone on the network could copy the database or pose as a member. Set %s, %s and %s, or waive TLS with --allow-plaintext-cluster."
              .formatted(
                  address,
                  ServerSetting.CLUSTER_TLS_CERTIFICATE.key(),
                  ServerSetting.CLUSTER_TLS_KEY.key(),
                  ServerSetting.CLUSTER_TLS_TRUST.key()));
    }
  }

  static InetSocketAddress resolve(HostAndPort address) {
    return new InetSocketAddress(address.getHost(), address.getPort());
  }

  String ownAddress() {
    return Objects.requireNonNull(addresses.get(self));
  }

  /** What other members tell clients to use, given where this one listens for them. */
  String clientAddress(InetSocketAddress listening) {
    String given = settings.text(ServerSetting.CLUSTER_CLIENT_ADDRESS);
    if (!given.isEmpty()) {
      return given;
    }
    String host =
        listening.getAddress().isAnyLocalAddress()
            ? HostAndPort.fromString(ownAddress()).getHost()
            : settings.text(ServerSetting.HOST);
    return HostAndPort.fromParts(host, listening.getPort()).toString();
  }

  Duration electionTimeout() {
    return settings.duration(ServerSetting.CLUSTER_ELECTION_TIMEOUT);
  }

  Duration maxLag() {
    return settings.duration(ServerSetting.CLUSTER_MAX_LAG);
  }

  long logBytes() {
    return settings.number(ServerSetting.CLUSTER_LOG_SIZE);
  }
}
