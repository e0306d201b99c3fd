package io.stridegraph.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.server.TestServer.Reply;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the explorer's files are served. {@code src/test/explorer} tests the page in a browser. */
class ExplorerRouteTest {
  private static TestServer server;

  @BeforeAll
  static void serve(@TempDir Path directory) throws IOException {
    server = new TestServer(directory);
  }

  @AfterAll
  static void stop() throws Exception {
    server.close();
  }

  @Test
  void thePageMayLoadOnlyItsOwnFilesAndCannotBeFramed() {
    Reply page = server.http("GET /explorer/", "");

    assertThat(page.status()).isEqualTo(200);
    assertThat(page.body()).contains("<title>Stride Explorer</title>");
    assertThat(page.headers())
        .contains("text/html", "default-src 'none'", "frame-ancestors 'none'", "nosniff")
        .doesNotContain("unsafe-", "*");
  }

  @Test
  void theAddressWithoutItsSlashLeadsToThePage() {
    Reply redirect = server.http("GET /explorer", "");

    assertThat(redirect.status()).isEqualTo(302);
    assertThat(redirect.headers()).contains("location: explorer/");
  }

  @Test
  void anotherSiteMayLinkToThePageButStillCannotQuery() {
    String[] fromElsewhere = {"Sec-Fetch-Site: cross-site", "Referer: https://example.com/"};

    assertThat(server.http("GET /explorer/", "", fromElsewhere).status()).isEqualTo(200);
    assertThat(server.http("GET /gremlin?gremlin=g.V()", "", fromElsewhere).status())
        .isEqualTo(403);
    assertThat(server.http("GET /explorer/", "", "Host: example.com").status()).isEqualTo(403);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "missing.js",
        "style",
        "style/",
        "../explorer/main.js",
        "%2e%2e/explorer/main.js",
        "/main.js",
        "../simplelogger.properties"
      })
  void onlyThePagesFilesAreServed(String path) {
    assertThat(server.http("GET /explorer/" + path, "").status()).isEqualTo(404);
  }

  @Test
  void theRouteTakesNoQueries() {
    assertThat(server.http("POST /explorer/", "{\"gremlin\": \"g.addV()\"}").status())
        .isEqualTo(405);
  }

  @Test
  void aSettingTurnsThePageOff(@TempDir Path directory) throws Exception {
    try (TestServer plain = new TestServer(directory, "explorer=false")) {
      Reply refusal = plain.http("GET /explorer/", "");

      assertThat(refusal.status()).isEqualTo(404);
      assertThat(refusal.body()).contains("server.explorer");
      assertThat(plain.post("g.inject(1)").status()).isEqualTo(200);
    }
  }
}
