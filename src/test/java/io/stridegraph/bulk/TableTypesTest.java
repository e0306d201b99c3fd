package io.stridegraph.bulk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The types of each dialect, and the values that a type would change. */
class TableTypesTest extends ReaderFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "int|3000000000|3000000000L",
        "float|7654321.01|7654321.01",
        "byte|1|1L",
        "int[]|1;2|[1, 2]",
        "duration|P1Y2M3D|'P1Y2M3D'",
        "duration|P2.5W|PT420H",
        "duration|P0M1DT0.75M|PT24H45S",
        "LocalDate|2015-07-21|2015-07-21T00:00Z",
        "date|2015-W30-2|2015-07-21T00:00Z",
        "date|2015202|2015-07-21T00:00Z",
        "date|2015-07|2015-07-01T00:00Z",
        "datetime|20150721T214032.1+0100|2015-07-21T21:40:32.100+01:00",
        "localdatetime|2015-07-21T21|2015-07-21T21:00Z",
        "time{timezone:+02:00}|10:30|'10:30+02:00'",
        "point{crs:WGS-84}|\"{y:1, x:2, z:null}\"|{y=1.0, x=2.0, crs=WGS-84}",
        "point{crs:WGS-84}|\"point({x:2, crs:'cartesian'})\"|{x=2.0, crs=cartesian}",
        "vector{coordinateType:float,dimensions:2}|1;2|[1.0, 2.0]",
        "serialdate|45000.5|2023-03-15T12:00Z"
      })
  void cypherHasItsOwnTypes(String type, String cell, String expected) throws IOException {
    assertThat(read(":ID,v:" + type + "\n1," + cell)).containsExactly("1L v=" + expected);
  }

  @Test
  void neptuneKeepsItsNarrowTypesAndAFlagGivesThemToNeo4j() throws IOException {
    assertThat(read("~id,a:Int,b:Float\n1,1,1")).containsExactly("1L a=1 b=1.0f");
    options.columnTypes.put("a", "int");
    assertThat(read(":ID,a:int\n1,1")).containsExactly("1L a=1");
  }

  @Test
  void oneDurationWithMonthsKeepsItsWholeColumnAsText() throws IOException {
    assertThat(read(":ID,d:duration\n1,P1D\n2,P3M")).containsExactly("1L d='P1D'", "2L d='P3M'");
    assertThat(notes.toString()).contains("months");
  }

  @Test
  void floatsAreWholeIdsUnlessAnyFileHasOtherFractions() throws IOException {
    Path edges = file("e", "source,target\n1.0,2.0");
    assertThat(read(edges)).containsExactly("1L->2L ");
    assertThat(read(file("n", "id\n1.0\n1.1\n2.0"), edges)).endsWith("'1.0'->'2.0' ");
  }

  @Test
  void numbersThatMayBeSomethingElseAreKeptOrPointedOut() throws IOException {
    assertThat(read("id,version,price\n1,3.10,3.10\n2,3.9,3.90"))
        .startsWith("1L version='3.10' price=3.1");
    assertThat(notes).hasSize(1);
    assertThat(read("id,a,b,born,l,h\n1,3.10,2E3,45000,[1],9E999\n2,3.9,7,44000,[],1"))
        .first()
        .asString()
        .endsWith("h='9E999'");
    assertThat(notes.toString()).contains("\"3.10\"", "\"2E3\"", "serialdate", "NAME=json");
  }

  @Test
  void aHugeExponentIsRefusedAtOnce() {
    assertRefused("~id,n:Long\n1,1e-999999999").hasMessageContaining("not a whole number");
    assertRefused("~id,n:BigInteger\n1,1e999999999").hasMessageContaining("rounded");
  }
}
