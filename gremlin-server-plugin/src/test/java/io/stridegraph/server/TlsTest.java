package io.stridegraph.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TlsTest {
  @TempDir private Path directory;

  @Test
  void aDriverConnectsOverTlsAndPlainTextIsNotAnswered() throws Exception {
    TestCertificate.writeTo(directory);
    Path certificate = directory.resolve("cert.pem");
    SslContext trust = SslContextBuilder.forClient().trustManager(certificate.toFile()).build();

    try (TestServer server =
        new TestServer(
            directory,
            "tls.certificate=" + certificate,
            "tls.key=" + directory.resolve("key.pem"))) {
      assertThat(server.server().url()).startsWith("wss://");
      assertThat(
              TestServer.run(
                  server.cluster(options -> options.enableSsl(true).sslContext(trust)).connect(),
                  "g.inject(1)"))
          .containsExactly(1);
      assertThatThrownBy(() -> server.post("g.addV()")).isInstanceOf(RuntimeException.class);
      assertThat(server.vertices()).isZero();
    }
  }

  @Test
  void aMissingOrUnreadableFileIsNamed() throws Exception {
    Path junk = Files.writeString(directory.resolve("junk.pem"), "junk");

    assertThatThrownBy(() -> new TestServer(directory, "tls.certificate=" + junk))
        .hasMessage("TLS also needs server.tls.key.");
    assertThatThrownBy(
            () ->
                new TestServer(
                    directory,
                    "tls.certificate=" + junk,
                    "tls.key=" + directory.resolve("none.pem")))
        .hasMessageContaining("none.pem, which is missing");
    assertThatThrownBy(
            () -> new TestServer(directory, "tls.certificate=" + junk, "tls.key=" + junk))
        .hasMessageContainingAll("junk.pem", "must be PEM");
  }
}
