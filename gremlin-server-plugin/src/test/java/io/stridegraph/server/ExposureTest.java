package io.stridegraph.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.server.auth.Accounts;
import io.stridegraph.server.auth.User;
import io.stridegraph.server.config.ServerSettings;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExposureTest {
  @Test
  void aMemberWithoutUsersMayListenBeyondLoopbackButLetsNobodyIn() throws Exception {
    Accounts accounts = new Accounts(null);
    ServerSettings settings =
        new ServerSettings(Map.of("server.host", "0.0.0.0", "server.cluster.member", "a"));

    assertThat(Exposure.addressFor(settings, accounts).getAddress().isAnyLocalAddress()).isTrue();
    assertThat(accounts.current(User.ANONYMOUS)).isEmpty();
  }
}
