package io.stridegraph.server.net;

import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import io.stridegraph.error.StrideException;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import javax.net.ssl.SSLException;

/** The server's certificate and key. */
public final class Tls {
  private Tls() {}

  /** Returns nothing where the settings name neither file. */
  public static Optional<SslContext> from(ServerSettings settings) {
    if (settings.path(ServerSetting.TLS_CERTIFICATE).isEmpty()
        && settings.path(ServerSetting.TLS_KEY).isEmpty()) {
      return Optional.empty();
    }
    Path certificate = readable(settings, ServerSetting.TLS_CERTIFICATE);
    Path key = readable(settings, ServerSetting.TLS_KEY);
    try {
      return Optional.of(
          SslContextBuilder.forServer(certificate.toFile(), key.toFile())
              .sslProvider(SslProvider.JDK)
              .protocols("TLSv1.3", "TLSv1.2")
              .build());
    } catch (SSLException | IllegalArgumentException e) {
      throw new StrideException(
          "TLS cannot start. %s. Both files must be PEM, and the key PKCS #8: `openssl pkcs8 -topk8 -nocrypt` converts one."
              .formatted(e.getMessage()),
          e);
    }
  }

  /** Returns the file that a TLS setting must name. */
  public static Path readable(ServerSettings settings, ServerSetting setting) {
    Path file =
        settings
            .path(setting)
            .orElseThrow(() -> new StrideException("TLS also needs " + setting.key() + "."));
    if (!Files.isReadable(file)) {
      throw new StrideException(
          "%s is %s, which is missing or cannot be read.".formatted(setting.key(), file));
    }
    return file;
  }
}
