package io.stridegraph.bulk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as they are really saved give the same rows as clean ones, or an error that says why. */
class SavedFilesTest extends ReaderFixture {
  private static final String HEADER = "~id,city,lat:Double,elev:Int\n";
  private static final String CLEAN =
      HEADER + "007,Mazatlán,23.16,1500\n2,\"a\\ \"\"b\"\"\",1.5,\n";
  private static final List<String> ROWS =
      List.of("'007' city='Mazatlán' lat=23.16 elev=1500", "2L city='a\\ \"b\"' lat=1.5");

  static Stream<String> spellings() {
    String semicolons = CLEAN.replace(',', ';');
    return Stream.of(
        "\uFEFF" + CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.strip(),
        CLEAN.replace("\n", "\n\n  \n,,,\n"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace("~id", " ~ID ").replace(":Int", " : INT"),
        CLEAN.replace("1500", "\"1,500\""),
        CLEAN.replace("1500", "1500.0").replace("23.16", "2.316E+01"),
        CLEAN.replace("\n2,", "\n# a comment\n\uFEFF" + HEADER + "2,"),
        "Airports, as of \"today,,\n\n# Exported: 2025\n" + CLEAN,
        "```csv\n" + CLEAN + "```",
        "sep=;\n" + semicolons,
        semicolons.replace('.', ','),
        semicolons.replace('.', ',').replace("1500", "1.500"),
        semicolons.replace("1500", "1\u00a0500"),
        """
        "~id","city","lat:Double","elev:Int","note"
        "007","Mazatlán","23.16","1500",""
        "2","a\\ ""b""\","1.5","",""
        """);
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheSameRows(String text) throws IOException {
    assertThat(read(text)).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void everyEncodingGivesTheSameRowsAlsoGzipped(String encoding) throws IOException {
    byte[] bytes = CLEAN.getBytes(encoding);
    assertThat(read(Files.write(directory.resolve("plain"), bytes))).isEqualTo(ROWS);
    assertThat(read(gzip(bytes))).isEqualTo(ROWS);
    assertThat(notes).hasSize(encoding.equals("windows-1252") ? 1 : 0);
  }

  @Test
  void aLegacyByteFarIntoAFileIsFound() throws IOException {
    String text = "id,name\n" + "1,plain\n".repeat(50_000) + "2,café\n";
    assertThat(read(Files.write(directory.resolve("f"), text.getBytes(ISO_8859_1))))
        .endsWith("2L name='café'");
  }

  @Test
  void mixedEncodingsAreRefusedAtTheirLine() throws IOException {
    String utf8 = new String("id,name\r\n1,é\r\n".getBytes(UTF_8), ISO_8859_1);
    Path mixed = Files.write(directory.resolve("f"), (utf8 + "2,é\r\n").getBytes(ISO_8859_1));
    assertThatThrownBy(() -> read(mixed)).hasMessageContainingAll("f:3: byte 0xE9", "--encoding");
  }

  @Test
  void anotherAlphabetIsNotTakenForWindows1252() throws IOException {
    Path russian = Files.write(directory.resolve("f"), "id,n\n1,Москва".getBytes("windows-1251"));
    assertThatThrownBy(() -> read(russian)).hasMessageContaining("--encoding");
    options.encoding = Charset.forName("windows-1251");
    assertThat(read(russian)).containsExactly("1L n='Москва'");
  }

  @Test
  void aCutOffGzipFileIsRefused() throws IOException {
    Path file = gzip(CLEAN.getBytes(UTF_8));
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 40));
    assertThatThrownBy(() -> read(file)).hasMessageContaining("cut off");
  }

  @Test
  void aDateInEitherOrderIsSettledByItsColumnOrByAFlag() throws IOException {
    String text = "id,on\n1,03/04/2025\n";
    assertRefused(text).hasMessageContainingAll("data.csv:2: on \"03/04/2025\"", "--date-order");
    assertThat(read(text + "2,25/04/2025")).contains("1L on=2025-04-03T00:00Z");
    assertThat(read(text + "2,04/25/2025")).contains("1L on=2025-03-04T00:00Z");
    assertRefused(text + "2,04/25/2025\n3,25/04/2025").hasMessageContaining("--date-order");
    options.dayFirst = false;
    assertThat(read(text)).containsExactly("1L on=2025-03-04T00:00Z");
  }

  @Test
  void aNumberWithEitherMarkIsSettledByItsFileOrByAFlag() throws IOException {
    String text = "id;x\n1;1,234\n";
    assertRefused(text).hasMessageContainingAll("data.csv:2: x \"1,234\"", "--decimal-mark");
    assertThat(read(text + "2;0,5")).contains("1L x=1.234");
    assertThat(read(text + "2;1,000,000")).contains("1L x=1234");
    assertThat(read("id,x\n1,1.234")).containsExactly("1L x=1.234");
    options.decimalMark = ',';
    assertThat(read(text)).containsExactly("1L x=1.234");
  }

  @Test
  void aQuotedValueKeepsItsLineEndsAndSpaces() throws IOException {
    assertThat(read("id,t\n#1,\" a\r\n#b \"\n2,5\" disk"))
        .containsExactly("'#1' t=' a\r\n#b '", "2L t='5\" disk'");
  }

  @Test
  void anUnclosedQuoteIsRefusedAtItsLine() {
    assertRefused(HEADER + "1,\"open,1,1\n2,b,1,1\n")
        .hasMessageContaining("data.csv:2: field 2 opens a quote that is never closed");
    assertRefused(HEADER + "1,\"open,1,1\n2,\"b\",1,1\n")
        .hasMessageContaining("data.csv:2: field 2 has an unclosed quote");
  }

  @Test
  void anOversizedFieldIsRefusedAtTheStatedLimit() {
    options.maxFieldChars = 1000;
    assertRefused(HEADER + "1,\"" + "x\n".repeat(1000))
        .hasMessageContainingAll("data.csv:2", "1000 characters", "--max-field-size");
  }

  @Test
  void aShortRowALongRowAndARowOfTotalsAreBadRows() {
    assertRefused(HEADER + "1,a,1").hasMessageContaining("should have 4 fields and has 3");
    assertRefused(HEADER + "1,a,1,5,2").hasMessageContaining("should have 4 fields and has 5");
    assertRefused(HEADER + "007,a,1,1\nTotal,,1,1").hasMessageContaining("row of totals");
  }

  @Test
  void whatIsNoTextIsNamed() {
    assertRefused("PK\3\4....").hasMessageContaining("the zip archive cannot be read");
    assertRefused("").hasMessageContaining("there is no data");
  }

  private Path gzip(byte[] bytes) throws IOException {
    Path file = directory.resolve("packed");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(bytes);
    }
    return file;
  }
}
