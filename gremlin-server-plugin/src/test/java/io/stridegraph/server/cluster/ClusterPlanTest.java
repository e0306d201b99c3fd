package io.stridegraph.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.server.config.ServerSettings;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A plan only reads settings. Nothing here listens or connects. */
class ClusterPlanTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|needs both --member",
        "a|Write NAME=HOST:PORT",
        "a=127.0.0.1:1,|Write NAME=HOST:PORT",
        "a b=127.0.0.1:1|Write NAME=HOST:PORT",
        "a=127.0.0.1|Write HOST:PORT",
        "a=127.0.0.1:0|Write HOST:PORT",
        "a=127.0.0.1:70000|Write HOST:PORT",
        "a=:1|Write HOST:PORT",
        "a=127.0.0.1:1,a=127.0.0.1:2|repeats",
        "a=127.0.0.1:1,b=127.0.0.1:1|repeats",
        "b=127.0.0.1:1|--member a is not in --cluster, which names b",
      })
  void aMalformedListIsExplained(String members, String explanation) {
    assertThatThrownBy(() -> plan(members)).hasMessageContaining(explanation);
  }

  @Test
  void beyondLoopbackTlsIsNeededUnlessWaivedByName() {
    String members = "a=127.0.0.1:1, b=[::1]:2";

    assertThat(plan(members).addresses()).containsEntry("b", "[::1]:2");
    assertThatThrownBy(() -> plan(members + ",c=0.0.0.0:3"))
        .hasMessageContainingAll("0.0.0.0:3 is beyond loopback", "--allow-plaintext-cluster");
    assertThatThrownBy(() -> plan(members, "listen=0.0.0.0:1"))
        .hasMessageContaining("beyond loopback");
    assertThat(plan(members, "listen=0.0.0.0:1", "allowPlaintext=true").tls()).isNull();
  }

  @Test
  void halfATlsSetupIsRefused() {
    assertThatThrownBy(() -> plan("a=127.0.0.1:1", "tls.trust=ca.pem"))
        .hasMessage("TLS also needs server.cluster.tls.key.");
  }

  @Test
  void clientsAreSentToAnAddressThatTheyCanUse() {
    InetSocketAddress everywhere = new InetSocketAddress(8182);

    assertThat(plan("a=localhost:1").clientAddress(everywhere)).isEqualTo("localhost:8182");
    assertThat(plan("a=localhost:1", "clientAddress=front:443").clientAddress(everywhere))
        .isEqualTo("front:443");
  }

  private static ClusterPlan plan(String members, String... more) {
    Map<String, String> given =
        new HashMap<>(Map.of("server.cluster.member", "a", "server.cluster.members", members));
    for (String setting : more) {
      given.put("server.cluster." + setting.split("=")[0], setting.split("=")[1]);
    }
    return ClusterPlan.from(new ServerSettings(given));
  }
}
