package io.stridegraph.server.net;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.util.NetUtil;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.server.query.Refusal;
import java.net.InetAddress;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Keeps others' web pages out. A browser lets any page send requests to any server that its machine
 * can reach, but says in headers that the page cannot forge where they come from.
 */
public final class OriginPolicy {
  private final List<String> allowedOrigins;
  private final List<String> allowedHosts;
  private final String ownHost;
  private final boolean loopback;

  public OriginPolicy(ServerSettings settings, boolean loopback) {
    this.allowedOrigins = settings.list(ServerSetting.ALLOWED_ORIGINS);
    this.allowedHosts = settings.list(ServerSetting.ALLOWED_HOSTS);
    this.ownHost = settings.text(ServerSetting.HOST);
    this.loopback = loopback;
  }

  /** Returns the request's origin, if its pages may read the answer. */
  Optional<String> allowedOrigin(HttpHeaders headers) {
    return Optional.ofNullable(headers.get(HttpHeaderNames.ORIGIN))
        .filter(origin -> allowedOrigins.contains(origin.toLowerCase(Locale.ROOT)));
  }

  void checkHost(HttpHeaders headers) {
    String host = hostOf(headers.get(HttpHeaderNames.HOST, "localhost"));
    // A page can point its own name at 127.0.0.1, and is then of the same origin as this server.
    if (loopback && !isLocal(host)) {
      throw Refusal.forbidden(
          "This server is on loopback and does not answer to the name %s. Add it to %s."
              .formatted(host, ServerSetting.ALLOWED_HOSTS.key()));
    }
  }

  void check(HttpHeaders headers) {
    checkHost(headers);
    if (allowedOrigin(headers).isEmpty() && isFromPage(headers)) {
      throw Refusal.forbidden(
          "Requests from web pages are refused. To let yours in, add its origin to "
              + ServerSetting.ALLOWED_ORIGINS.key()
              + ".");
    }
  }

  private static boolean isFromPage(HttpHeaders headers) {
    // The server's own address is the origin of the explorer, and of some drivers.
    String origin = headers.get(HttpHeaderNames.ORIGIN);
    if (origin != null) {
      return !origin
          .replaceFirst("^(http|ws)s?://", "")
          .equalsIgnoreCase(headers.get(HttpHeaderNames.HOST));
    }
    // Links, images and scripts send no origin. "none" is an address that the user typed.
    return !headers.get("Sec-Fetch-Site", "none").equals("none")
        || headers.contains(HttpHeaderNames.REFERER);
  }

  private boolean isLocal(String host) {
    InetAddress literal = NetUtil.createInetAddressFromIpAddressString(host);
    return literal != null
        ? literal.isLoopbackAddress() || allowedHosts.contains(host)
        : host.equals("localhost") || host.equalsIgnoreCase(ownHost) || allowedHosts.contains(host);
  }

  private static String hostOf(String authority) {
    return authority.replaceFirst(":\\d*$", "").toLowerCase(Locale.ROOT);
  }
}
