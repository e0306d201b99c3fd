package io.stridegraph.server.cluster;

import io.stridegraph.record.ClusterMark;
import io.stridegraph.server.TestCertificate;
import io.stridegraph.server.config.ServerSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Mutual TLS for tests: one certificate for loopback, which is its own authority. */
final class Certificates {
  static final String TRUST = "server.cluster.tls.trust";

  private Certificates() {}

  static Map<String, String> settingsIn(Path folder) throws Exception {
    TestCertificate.writeTo(Files.createDirectories(folder));
    String certificate = folder.resolve("cert.pem").toString();
    return new HashMap<>(
        Map.of(
            "server.cluster.tls.certificate",
            certificate,
            "server.cluster.tls.key",
            folder.resolve("key.pem").toString(),
            TRUST,
            certificate));
  }

  /** Whether a member gives its report to a would-be member with these settings. */
  static boolean isAnswered(Node node, Map<String, String> settings, Path folder)
      throws IOException {
    Map<String, String> given = new HashMap<>(settings);
    given.put("server.cluster.member", "x");
    given.put("server.cluster.members", "x=127.0.0.1:" + Node.in(folder, "x").clusterPort());
    try (Peers peers =
        new Peers(
            ClusterPlan.from(new ServerSettings(given)),
            MemberFile.open(folder, "x", ClusterMark.NONE))) {
      return peers
          .call("127.0.0.1:" + node.clusterPort(), PeerProtocol.REPORT, TestCluster.PATIENCE)
          .handle((report, failure) -> failure == null)
          .join();
    }
  }
}
