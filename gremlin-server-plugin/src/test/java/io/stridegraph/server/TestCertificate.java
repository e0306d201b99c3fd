package io.stridegraph.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;

/** A self-signed certificate for 127.0.0.1. */
public final class TestCertificate {
  private TestCertificate() {}

  /** Writes {@code cert.pem} and {@code key.pem}. */
  public static void writeTo(Path directory) throws Exception {
    Path store = directory.resolve("store.p12");
    String password = "temporary";
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-alias",
                "server",
                "-keyalg",
                "EC",
                "-dname",
                "CN=localhost",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                store.toString(),
                "-storepass",
                password)
            .start();
    assertThat(keytool.waitFor()).isZero();
    KeyStore keys = KeyStore.getInstance(store.toFile(), password.toCharArray());
    writePem(
        directory.resolve("cert.pem"), "CERTIFICATE", keys.getCertificate("server").getEncoded());
    writePem(
        directory.resolve("key.pem"),
        "PRIVATE KEY",
        keys.getKey("server", password.toCharArray()).getEncoded());
  }

  private static void writePem(Path file, String kind, byte[] der) throws Exception {
    Files.writeString(
        file,
        "-----BEGIN %s-----\n%s\n-----END %s-----\n"
            .formatted(kind, Base64.getMimeEncoder().encodeToString(der), kind));
  }
}
