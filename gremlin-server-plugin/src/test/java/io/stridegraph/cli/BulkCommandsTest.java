package io.stridegraph.cli;

import static io.stridegraph.cli.CommandLineTest.stride;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.bulk.GraphExport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BulkCommandsTest {
  @TempDir Path directory;

  private String path(String name) {
    return directory.resolve(name).toString();
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text).toString();
  }

  private List<String> query(String gremlin) {
    return stride("query", path("db"), gremlin).lines();
  }

  @Test
  void airRoutesAsUtf16WithTabsImportsToItsAuthorsFiguresAndSurvivesCompaction()
      throws IOException {
    for (Path file :
        GraphExport.of(TinkerFactory.createAirRoutes())
            .raw()
            .to(directory.resolve("csv"))
            .files()) {
      String tabs =
          Files.readString(file).replaceAll(",(?=(?:[^\"\n]*+\"[^\"\n]*+\")*+[^\"\n]*+\n)", "\t");
      Files.writeString(file, tabs, UTF_16);
    }

    assertThat(stride("import", path("db"), path("csv")).lines())
        .last()
        .asString()
        .startsWith("Imported 3,749 vertices and 57,645 edges");
    assertThat(stride("compact", path("db")).lines())
        .singleElement()
        .asString()
        .startsWith("Compacted 3,749 vertices and 57,645 edges");

    assertThat(
            query(
                """
        g.V(413).values('city');
        g.V().hasLabel('airport').count();
        g.E().hasLabel('route').count();
        g.E().values('dist').max();
        g.V().has('code', 'FRA').bothE('route').count();
        g.V().has('airport', 'country', 'US').count()
        """))
        .containsExactly("Mazatlán", "3504", "50637", "9526", "620", "586");
  }

  @Test
  void flagsGiveLabelsHeadersColumnsAndSpellings() throws IOException {
    String people = file("h", "name^born^zip\n") + "," + file("p", "ann^03/04/2025^1\nbob^^2\n");
    String knows = file("k", "a^b^w\nann^bob^1,234");

    assertThat(
            stride(
                    "import",
                    path("db"),
                    "--nodes",
                    "A:B=" + people,
                    "--edges",
                    "knows=" + knows,
                    "--delimiter=^",
                    "--id-column=name",
                    "--from-column=a",
                    "--to-column=b",
                    "--date-order=month-first",
                    "--decimal-mark=comma",
                    "--type",
                    "zip=string")
                .lines())
        .last()
        .asString()
        .startsWith("Imported 2 vertices and 1 edge in");

    assertThat(
            query(
                "g.V('ann').has('zip', '1').union(label(), values('born'), outE('knows').values('w'))"))
        .containsExactly("A::B", "2025-03-04T00:00Z", "1.234");
  }

  @Test
  void aBadRowFailsTheImportOrGoesToANewFileBesideTheDatabase() throws IOException {
    String nodes = file("n.csv", "~id,n:Int\n1,1\n2,x");
    stride("import", path("db"), nodes).assertFailedWith("n.csv:3: n:Int \"x\"", "--skip-bad-rows");

    file("db-skipped-rows.csv", "earlier");
    assertThat(stride("import", path("db"), nodes, "--skip-bad-rows").lines())
        .contains("Skipped 1 bad row, listed in " + path("db-skipped-rows-2.csv"));
    assertThat(directory.resolve("db-skipped-rows-2.csv")).content().contains("\"2,x\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--encoding=klingon",
        "--delimiter=ab",
        "--date-order=iso",
        "--type=a=b",
        "--max-field-size=x"
      })
  void aWrongFlagIsWrongUsage(String flag) throws IOException {
    assertThat(stride("import", path("db"), file("e", "1 2"), flag).status()).isEqualTo(2);
    assertThat(directory.resolve("db")).doesNotExist();
  }

  @Test
  void aDatabaseThatIsOpenElsewhereIsExportedAsOfItsLastCommit() throws IOException {
    try (StrideGraph held = StrideGraph.open(directory.resolve("db"))) {
      held.transact(g -> g.addV("committed").next());
      held.addVertex("pending");
      assertThat(stride("export", path("db"), path("g.json")).status()).isZero();
    }
    assertThat(directory.resolve("g.json"))
        .content()
        .contains("committed")
        .doesNotContain("pending");
    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("db", "g.json");
  }

  @Test
  void exportNamesItsFilesAndReplacesThemOnlyWhenForced() throws IOException {
    stride("import", path("db"), file("e", "1 2"));
    assertThat(stride("export", path("db"), path("g.csv.gz")).lines())
        .containsExactly(
            "Exported 2 vertices and 1 edge to "
                + path("g-vertices.csv.gz")
                + " and "
                + path("g-edges.csv.gz"));
    stride("export", path("db"), path("g.csv.gz")).assertFailedWith("exists", "--force");
    stride("export", path("db"), path("g.pdf")).assertFailedWith("names no format");
    assertThat(stride("export", path("db"), path("e"), "--format=graphml", "--force").status())
        .isZero();
    assertThat(directory.resolve("e")).content().contains("<graphml");
  }

  @Test
  void aDryRunPrintsThePlanAndWritesNothing() throws IOException {
    String nodes = file("n.csv", "id,zip,n\n1,01234,7");
    assertThat(stride("import", path("db"), nodes, "--dry-run").lines())
        .startsWith(
            nodes + ": CSV, read as vertices, since no two columns are the ends of an edge",
            "  id   id                a usual name for it",
            "  zip  property  String  no other type fits all its values",
            "  n    property  Int     all its values fit",
            "  1 vertex and 0 edges, starting with",
            "    vertex id=1 label=\"vertex\" zip=\"01234\" n=7");
    assertThat(stride("import", path("db"), nodes, "--dry-run", "--type=n=uuid").status())
        .isEqualTo(1);
    assertThat(directory.toFile().list()).containsExactly("n.csv");
  }
}
