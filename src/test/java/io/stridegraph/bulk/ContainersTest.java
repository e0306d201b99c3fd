package io.stridegraph.bulk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** Folders, zip archives and standard input, and the bound on what they may inflate to. */
class ContainersTest extends ReaderFixture {
  private static final Map<String, String> EXPORT =
      Map.of(
          "run/nodes/a-1.csv",
          "~id,~label\n1,a",
          "run/edges/e-1.csv",
          "~id,~from,~to,~fromLabels\n2,1,1,a",
          "run/stats.json",
          "{\"stats\":{\"nodes\":1}}",
          "run/config.json",
          "{\"nodes\":[{\"label\":\"a\",\"properties\":[]}],\"edges\":[{\"label\":\"e\"}]}",
          "run/README.txt",
          "An export",
          "__MACOSX/run/._a.csv",
          "\0\5");

  private static byte[] zip(Map<String, String> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void theFolderOfNeptuneExportIsReadAsItIsAndZippedAndPiped() throws IOException {
    for (Map.Entry<String, String> file : EXPORT.entrySet()) {
      file("out/" + file.getKey(), file.getValue());
    }
    options.standardInput = new ByteArrayInputStream(zip(EXPORT));
    for (Path path :
        List.of(
            directory.resolve("out"),
            Files.write(directory.resolve("z"), zip(EXPORT)),
            Path.of("-"))) {
      assertThat(read(path)).containsExactly("1L:a", "1L->1L 2L");
      assertThat(notes.toString()).contains("stats.json: passed over", "README.txt: passed over");
    }
  }

  @Test
  void aFolderBesideFilesOfDataIsPassedOver() throws IOException {
    file("in/n.csv", "id\n1");
    file("in/old/n.csv", "id\n2");
    assertThat(read(directory.resolve("in"))).containsExactly("1L");
  }

  @Test
  void standardInputIsReadAsAFileIs() throws IOException {
    options.standardInput = new ByteArrayInputStream("id,n\n1,2\n3,4.5".getBytes(UTF_8));
    assertThat(read(Path.of("-"))).containsExactly("1L n=2.0", "3L n=4.5");
  }

  @Test
  void aSpreadsheetAndAWrongChecksumAreNamed() throws IOException {
    Path sheet = Files.write(directory.resolve("s"), zip(Map.of("[Content_Types].xml", "<a/>")));
    assertThatThrownBy(() -> read(sheet)).hasMessageContaining("spreadsheet");
    byte[] bytes = zip(Map.of("n.csv", "id\n1"));
    int checksumInDirectory = new String(bytes, ISO_8859_1).indexOf("PK\1\2") + 16;
    bytes[checksumInDirectory] ^= 1;
    assertThatThrownBy(() -> read(Files.write(directory.resolve("z"), bytes)))
        .hasMessageContaining("damaged");
  }

  @Test
  void dataThatInflatesTooFarIsRefused() throws IOException {
    String text = "1 2\n".repeat(17 << 20);
    Path gzip = directory.resolve("g");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(gzip))) {
      out.write(text.getBytes(UTF_8));
    }
    for (Path path :
        List.of(gzip, Files.write(directory.resolve("z"), zip(Map.of("e.csv", text))))) {
      assertThatThrownBy(() -> read(path)).hasMessageContaining("--max-inflation");
    }
  }
}
