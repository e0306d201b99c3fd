package io.stridegraph.server.cluster;

import io.stridegraph.error.StrideException;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.server.net.Tls;
import java.util.stream.Stream;
import org.apache.ratis.grpc.GrpcTlsConfig;
import org.apache.ratis.grpc.GrpcUtil;
import org.jspecify.annotations.Nullable;

/** Mutual TLS between members. */
final class MemberTls {
  private MemberTls() {}

  /** Returns null where the settings name none of the three files. */
  static @Nullable GrpcTlsConfig from(ServerSettings settings) {
    if (Stream.of(
            ServerSetting.CLUSTER_TLS_KEY,
            ServerSetting.CLUSTER_TLS_CERTIFICATE,
            ServerSetting.CLUSTER_TLS_TRUST)
        .allMatch(setting -> settings.path(setting).isEmpty())) {
      return null;
    }
    GrpcTlsConfig tls =
        new GrpcTlsConfig(
            Tls.readable(settings, ServerSetting.CLUSTER_TLS_KEY).toFile(),
            Tls.readable(settings, ServerSetting.CLUSTER_TLS_CERTIFICATE).toFile(),
            Tls.readable(settings, ServerSetting.CLUSTER_TLS_TRUST).toFile(),
            true);
    try {
      GrpcUtil.buildSslContextForServer(tls);
    } catch (IllegalArgumentException e) {
      throw new StrideException(
          "TLS between members cannot start. %s. All three files must be PEM, and the key PKCS #8 and the certificate's own."
              .formatted(e.getMessage()),
          e);
    }
    return tls;
  }
}
