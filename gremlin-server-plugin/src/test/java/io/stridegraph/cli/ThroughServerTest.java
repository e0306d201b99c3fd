package io.stridegraph.cli;

import static io.stridegraph.cli.CommandLineTest.stride;
import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.server.TestCertificate;
import io.stridegraph.server.TestServer;
import io.stridegraph.server.auth.OwnerLogin;
import io.stridegraph.server.auth.PasswordHash;
import io.stridegraph.server.auth.Role;
import io.stridegraph.server.auth.User;
import io.stridegraph.server.auth.UserFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Commands against a server that has TLS and users, by its URL and by its directory. */
class ThroughServerTest {
  private static final String PASSWORD = "correct horse";

  @TempDir private static Path folder;
  private static TestServer server;
  private static String database;
  private static String certificate;

  @BeforeAll
  static void serve() throws Exception {
    TestCertificate.writeTo(folder);
    certificate = folder.resolve("cert.pem").toString();
    database = folder.resolve("db").toString();
    Path users = folder.resolve("users");
    new UserFile(users).put(new User("ada", Role.READER, PasswordHash.of(PASSWORD)));
    server = new TestServer(folder, withTls("usersFile=" + users));
  }

  private static String[] withTls(String setting) {
    return new String[] {
      setting, "tls.certificate=" + certificate, "tls.key=" + folder.resolve("key.pem")
    };
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @BeforeEach
  void empty() {
    server.graph().transact(g -> g.V().drop());
  }

  private static Outcome asAda(String password, String... arguments) {
    InputStream stdin = System.in;
    System.setIn(new ByteArrayInputStream((password + "\n").getBytes(StandardCharsets.UTF_8)));
    try {
      return stride(
          Stream.concat(Stream.of(arguments), Stream.of("--user", "ada", "--ca-cert", certificate))
              .toArray(String[]::new));
    } finally {
      System.setIn(stdin);
    }
  }

  @Test
  void aUrlTakesALoginAndGivesItsRole() {
    String url = server.server().url();

    assertThat(asAda(PASSWORD, "query", url, "g.inject(x)", "--param-json", "x=[1]").lines())
        .containsExactly("[1]");
    assertThat(asAda(PASSWORD, "schema", url).lines()).contains("vertices: none");
    asAda(PASSWORD, "query", url, "g.addV()").assertFailedWith("needs the role writer");
    asAda("wrong", "query", url, "g.V()").assertFailedWith("password is wrong");
    stride("query", url, "g.V()", "--ca-cert", certificate).assertFailedWith("--user");
    assertThat(server.vertices()).isZero();
  }

  @Test
  void aCertificateMustBeTrusted() {
    stride("query", server.server().url(), "g.V()").assertFailedWith("Cannot connect", "--ca-cert");
    stride("query", "ws://127.0.0.1:" + server.port(), "g.V()")
        .assertFailedWith("Cannot connect", "wss://");
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "Others have one loopback address.")
  void aCertificateMustNameTheHostOfAUrl(@TempDir Path other) throws IOException {
    try (TestServer misnamed = new TestServer(other, withTls("host=127.0.0.2"))) {
      stride("query", misnamed.server().url(), "g.V()", "--ca-cert", certificate)
          .assertFailedWith("matching IP address 127.0.0.2");
      assertThat(stride("query", other.resolve("db").toString(), "g.V().count()").lines())
          .containsExactly("0");
    }
  }

  @Test
  void aServerWithoutTlsIsNamedAsSuch(@TempDir Path other) throws IOException {
    try (TestServer plain = new TestServer(other)) {
      stride("query", "wss://127.0.0.1:" + plain.port(), "g.V()").assertFailedWith("has no TLS");
    }
  }

  @Test
  void aHeldDirectoryNeedsNoLoginAndAScriptIsStillOneTransaction() {
    assertThat(
            stride("query", database, "g.inject('😀;') g.addV('a').label(); g.V().count();")
                .lines())
        .containsExactly("😀;", "a", "1");
    stride("query", database, "g.addV(); g.V().fail('stop')").assertFailedWith("stop");
    stride("query", database, "g.addV()", "--set", "stride.readOnly=true")
        .assertFailedWith("--set cannot change");

    assertThat(server.vertices()).isOne();
    assertThat(stride("schema", database).lines()).contains("  a: 1");
    assertThat(stride("info", database).lines()).contains("vertices: 1");
  }

  @Test
  void theOwnersNameAloneOpensNothingEvenOnAServerWithoutUsers(@TempDir Path other)
      throws IOException {
    String login =
        Base64.getEncoder()
            .encodeToString((OwnerLogin.USER + ":").getBytes(StandardCharsets.UTF_8));
    try (TestServer open = new TestServer(other)) {
      assertThat(open.post("g.V()", "Authorization: Basic " + login).status()).isEqualTo(401);
    }
  }

  @Test
  void anImportGoesThroughTheServerWhollyOrNotAtAll(@TempDir Path files) throws IOException {
    server.graph().transact(g -> g.addV("old").property(T.id, "o").property("k", 1));
    String nodes =
        Files.writeString(files.resolve("n.csv"), "~id,~label,j:int\na,new,1\no,old,2\n")
            .toString();
    String edges =
        Files.writeString(
                files.resolve("e.csv"), "~id,~from,~to,~label,w:int\n" + "e,a,o,to,5\n".repeat(2))
            .toString();
    String bad = Files.writeString(files.resolve("bad.csv"), "~from,~to\na,nobody\n").toString();

    stride("import", database, nodes, edges, bad).assertFailedWith("bad.csv:2", "nobody");
    assertThat(server.vertices()).isOne();

    assertThat(
            stride(
                    "import",
                    database,
                    nodes,
                    edges,
                    bad,
                    "--skipped-rows-file",
                    files.resolve("skipped.csv").toString())
                .out())
        .contains("Imported 1 vertex and 1 edge", "Skipped 1 bad row");
    assertThat(
            stride("query", database, "g.V('a').outE().has('w', 5).inV().values('k', 'j').order()")
                .lines())
        .containsExactly("1", "2");
  }

  @Test
  void aUniqueIndexRefusesAnImportThroughTheServer(@TempDir Path files) throws IOException {
    stride(
            "query",
            database,
            "g.call('stride.index.create', [on: 'vertex', label: 'u', keys: ['k'], unique: true])")
        .lines();
    Path twins = Files.writeString(files.resolve("n.csv"), "~id,~label,k\na,u,same\nb,u,same\n");

    stride("import", database, twins.toString()).assertFailedWith("same", "Nothing was imported");
    assertThat(server.vertices()).isZero();
  }

  @Test
  void aHolderThatIsNoServerTakesNoImport(@TempDir Path other) throws IOException {
    Path nodes = Files.writeString(other.resolve("n.csv"), "~id\na\n");
    try (StrideGraph graph = StrideGraph.open(other.resolve("db"))) {
      stride("import", other.resolve("db").toString(), nodes.toString())
          .assertFailedWith("is locked");
      assertThat(graph.info()).containsEntry("vertices", 0L);
    }
  }

  @Test
  void aBadUrlIsWrongUsageAndAPasswordInItIsNotRepeated() {
    for (String url :
        List.of(
            "ws://",
            "ws://127.0.0.1:70000",
            "ws://a b",
            "ws://ada:secret@127.0.0.1:" + server.port())) {
      Outcome outcome = stride("query", url, "g.V()");
      assertThat(outcome.status()).as(url).isEqualTo(2);
      assertThat(outcome.err()).doesNotContain("secret");
    }
  }
}
