package io.stridegraph.cli;

import static io.stridegraph.cli.CommandLineTest.stride;
import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdminCommandsTest {
  @TempDir private Path directory;
  private String database;
  private String copy;

  @BeforeEach
  void createDatabase() {
    database = directory.resolve("db").toString();
    copy = directory.resolve("copy").toString();
    try (StrideGraph graph = StrideGraph.open(Path.of(database))) {
      graph.transact(g -> g.addV("person").property("name", "Ada").addE("knows"));
    }
  }

  @Test
  void checkNamesDamageInAnIndexAndRepairMendsIt() throws IOException {
    assertThat(stride("check", database).lines())
        .singleElement()
        .asString()
        .contains("No damage", "1 vertices");
    damageLastPage("indexes.db");

    Outcome damaged = stride("check", database);
    damaged.assertFailedWith("damaged in 1 place", "--repair");
    assertThat(damaged.out()).startsWith("indexes.db, page ").contains("Not checked");

    assertThat(stride("check", database, "--repair").lines())
        .last()
        .asString()
        .startsWith("Repaired");
    assertThat(stride("query", database, "g.V().hasLabel('person').values('name')").lines())
        .containsExactly("Ada");
  }

  @Test
  void damagedRecordsAreNeitherRepairedNorCopied() throws IOException {
    damageLastPage("vertices.db");

    stride("check", "--repair", database).assertFailedWith("Nothing was changed", "restore");
    stride("backup", database, copy).assertFailedWith("vertices.db is damaged");
    stride("restore", database, copy)
        .assertFailedWith("vertices.db, page 1", "Nothing was restored");
    assertThat(Path.of(copy)).doesNotExist();
  }

  @Test
  void aMissingDatabaseIsSaidToBeMissingAndIsNotCreated() {
    String missing = directory.resolve("none").toString();

    stride("check", missing).assertFailedWith(missing, "missing");
    stride("check", missing, "--repair").assertFailedWith(missing, "missing");
    stride("backup", missing, copy).assertFailedWith(missing, "missing");
    stride("restore", missing, copy).assertFailedWith(missing, "missing");
    assertThat(stride("backup", database).status()).isEqualTo(2);
    assertThat(directory.toFile().list()).containsExactly("db");
  }

  private void damageLastPage(String name) throws IOException {
    Path file = Path.of(database, name);
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length - 1] ^= 1;
    Files.write(file, bytes);
  }
}
