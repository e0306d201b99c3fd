package io.stridegraph.bulk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.bulk.input.FileGroup;
import io.stridegraph.bulk.input.FileGroup.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFormatsTest extends ReaderFixture {
  @Test
  void neptuneColumnsHaveTheirTypesInAnyCase() throws IOException {
    assertThat(
            read(
                """
                ~id,a:BOOL,b:byte,c:Short,d:iNt(single),e:Long(set),f:Float,g:Double,h,i\\:j:String,~label
                007,true,-1,2,3,4,0.5,-Infinity,5,x;y,person;admin
                """))
        .containsExactly(
            "'007':person::admin a=true b=-1 c=2 d=3 e=4L f=0.5f g=-Infinity h='5' i:j='x;y'");
  }

  @Test
  void aNeptuneArrayIsSeveralValuesOnAVertexAndOneListOnAnEdge() throws IOException {
    assertThat(read("~id,tags:String[],n:Int(set)[]\n1,\"a\\;b; c\\d\",1;2"))
        .containsExactly("1L tags='a;b' tags='c\\d' n=1 n=2");
    assertThat(read("~id,~from,~to,n:Int[]\ne,1,2,1;1")).containsExactly("1L->2L 'e' n=[1, 1]");
  }

  @Test
  void aBlankIsAbsentAndAQuotedBlankIsAnEmptyString() throws IOException {
    assertThat(read("~id,a,b,c:Int,d\n\"\",,\"\",\"\",x")).containsExactly("'' b='' d='x'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2025-03-04|2025-03-04T00:00Z",
        "2025-03-04T10:30|2025-03-04T10:30Z",
        "2025-03-04T10:30:05|2025-03-04T10:30:05Z",
        "2025-03-04T10:30:05Z|2025-03-04T10:30:05Z",
        "2025-03-04T10:30:05.25+0100|2025-03-04T10:30:05.250+01:00",
        "2025-07-04T10:30[Europe/Berlin]|2025-07-04T10:30+02:00",
        "2025/3/4 10:30:05 UTC|2025-03-04T10:30:05Z",
        "31.01.2024|2024-01-31T00:00Z",
        "1/31/2024 12:05 AM|2024-01-31T00:05Z",
        "4 Mar 2025|2025-03-04T00:00Z",
        "\"March 4, 2025\"|2025-03-04T00:00Z"
      })
  void datesAreReadInTheirUsualForms(String cell, String expected) throws IOException {
    assertThat(read("~id,d:Date\n1," + cell)).containsExactly("1L d=" + expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Int|abc|is not a number",
        "Int|1.5|is not a whole number",
        "Int|2147483648|is out of range",
        "Byte|128|is out of range",
        "Long|1.23457E+11|is a rounded number",
        "Float|1e50|is out of range",
        "Double|1d|is not a number",
        "Bool|maybe|is neither true nor false",
        "Date|2025-02-30|is not a date",
        "Date|45000|is not a date",
        "UUID|1-2-3-4-5|is not of the type UUID"
      })
  void aWrongValueIsNamedWithItsFileLineAndColumn(String type, String cell, String problem) {
    assertRefused("~id,t,x:" + type + "\n1,\"two\nlines\",\n2,," + cell)
        .hasMessageContaining("data.csv:4: x:%s \"%s\" %s", type, cell, problem)
        .hasMessageContaining("--skip-bad-rows");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "~id,a:Intt|unknown type",
        "~id,a:Int(single)[]|both single and an array",
        "~id,~from|no column names the other",
        "~id,~id|is there twice",
        "~id,a:Int[|not of the form name:Type",
        ":START_ID（P）,:END_ID（P）,:TYPE|not of the form name:Type",
        "~id,~lable|is not ~id",
        "~label,a|has no ~id",
        "id,a,a|is there twice"
      })
  void aWrongHeaderIsRefused(String header, String problem) {
    assertRefused(header + "\n").hasMessageContaining("data.csv:1").hasMessageContaining(problem);
  }

  @Test
  void neo4jIdsLiveInTheirSpacesAndArraysAreLists() throws IOException {
    Path roles = file("c", ":START_ID(Actor),roles:string[],:END_ID(Movie),:TYPE\n1,a;b,1,IN");
    Path movies = file("a", "movieId:ID(Movie),year:int,x:IGNORE,:LABEL\n1,1999,z,Movie;Sequel");
    Path actors = file("b", "n:ID(Actor){label:Actor, id-type:long},at:point\n1,\"{x:1, y:2}\"");
    assertThat(read(roles, movies, actors))
        .containsExactly(
            "'Movie:1':Movie::Sequel movieId='1' year=1999L",
            "'Actor:1':Actor n=1L at={x=1.0, y=2.0}",
            "'Actor:1'->'Movie:1' :IN roles=[a, b]");
  }

  @Test
  void neo4jJoinsIdColumnsAndTakesAZoneFromTheHeader() throws IOException {
    assertThat(read(":ID,:ID,t:datetime{timezone:Europe/Stockholm}\naa,11,2018-05-10T10:30"))
        .containsExactly("'aa11' t=2018-05-10T10:30+02:00");
  }

  @Test
  void aSeparateHeaderFindsItsFilesByNameInAnyOrder() throws IOException {
    assertThat(
            read(
                file("movies-part1.csv", "m1,Heat"),
                file("movies_header.csv", ":ID,title\n"),
                file("movies-part2.csv", "m2,Up")))
        .containsExactly("'m1' title='Heat'", "'m2' title='Up'");
  }

  @Test
  void aGroupSharesItsHeaderAndItsLabel() throws IOException {
    Path header = file("h", ":START_ID,:END_ID\n");
    Path rows = file("rows", "1,2\n");
    assertThat(read(new FileGroup(Kind.EDGES, "KNOWS", List.of(header, rows))))
        .containsExactly("1L->2L :KNOWS");
    assertThatThrownBy(() -> read(header, rows)).hasMessageContaining("--edges HEADER,FILE");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 2\n2 3",
        "# Directed graph\n# FromNodeId\tToNodeId\n1\t2\n# it's \"late\n2\t3\n",
        "% sym\n  1   2 \n2 \t3\n",
        "1,2\n2,3",
        "1;2\r2;3",
        "# source,target\n1,2\n2,3",
        "Source Target\n1 2\n2 3",
        ":Start Id,:End Id\n1,2\n2,3",
        "node_1,node_2\n1,2\n2,3"
      })
  void edgeListsAreReadWithAnyDelimiterAndComments(String text) throws IOException {
    assertThat(read(text)).containsExactly("1L->2L ", "2L->3L ");
  }

  @Test
  void aTitleAboveAnEdgeListIsPassedOverWithANote() throws IOException {
    assertThat(read("Who knows whom\t\n\t\n1\t2\n2\t3\n3\t1"))
        .containsExactly("1L->2L ", "2L->3L ", "3L->1L ");
    assertThat(notes).singleElement().asString().contains("passed over \"Who knows whom");
    assertRefused("1,\n2,3\n3,4\n4,5").hasMessageContaining("neither a header");
  }

  @Test
  void aThirdColumnIsAWeightOrALabel() throws IOException {
    assertThat(read("a b 1\nb c 0.5"))
        .containsExactly("'a'->'b' weight=1.0", "'b'->'c' weight=0.5");
    assertThat(read("1,2,\n2,3,n/a\n3,4,5\n4,5,6"))
        .startsWith("1L->2L ", "2L->3L ", "3L->4L weight=5");
    assertThat(read("a;b;0,5")).containsExactly("'a'->'b' weight=0.5");
    assertThat(read("a,b,likes\nb,c,knows")).containsExactly("'a'->'b' :likes", "'b'->'c' :knows");
    assertThat(notes).singleElement().asString().contains("third column is read as the label");
  }

  @Test
  void aFirstLineThatCouldBeAHeaderOrAnEdgeNeedsAFlag() throws IOException {
    String text = "person,friend\nann,bob\nbob,cy";
    assertRefused(text).hasMessageContainingAll("--no-header", "--from-column");
    options.fromColumn = "Person";
    options.toColumn = "friend";
    assertThat(read(text)).containsExactly("'ann'->'bob' ", "'bob'->'cy' ");
    options.labelColumn = "kind";
    assertRefused(text).hasMessageContaining("\"kind\": no file has this column");
  }

  @Test
  void noHeaderSettlesAnEdgeListAndLeavesOtherFilesTheirHeaders() throws IOException {
    options.noHeader = true;
    assertThat(read(file("nodes", "id,name\na,Ann"), file("edges", "a,b\nid,c")))
        .containsExactly("'a' name='Ann'", "'a'->'b' ", "'id'->'c' ");
  }

  @Test
  void ordinaryColumnsTakeTheTypeThatAllTheirValuesHave() throws IOException {
    assertThat(
            read(
                """
                ID,Label,zip,n,big,x,ok,on,phone
                1,town,01234,1,1,1,TRUE,2024-01-31,+4912
                2,town,12345,NA,3000000000,2.5,false,2024-02-01,+4913
                """))
        .containsExactly(
            "1L:town zip='01234' n=1 big=1L x=1.0 ok=true on=2024-01-31T00:00Z phone='+4912'",
            "2L:town zip='12345' big=3000000000L x=2.5 ok=false on=2024-02-01T00:00Z phone='+4913'");
    assertThat(notes.toString()).contains("\"zip\" is kept as text", "\"n\" has marks such as NA");
  }

  @Test
  void aColumnThatOneValueKeepsFromBeingNumbersIsPointedOut() throws IOException {
    String text = "id,n\n1,1\n2,about 2\n3,3";
    assertThat(read(text)).contains("1L n='1'");
    assertThat(notes).singleElement().asString().contains("line 3 holds \"about 2\"");
    options.columnTypes.put("n", "long");
    assertRefused(text).hasMessageContaining("data.csv:3: n \"about 2\" is not a number");
  }

  @Test
  void filesWithTheSameColumnsAgreeOnTheirTypes() throws IOException {
    Path first = file("a.csv", "id,zip,n,x\n1,01234,1,");
    Path second = file("b.csv", "id,zip,n,x\n2,98765,2.5,7");
    assertThat(read(first, second))
        .containsExactly("1L zip='01234' n=1.0", "2L zip='98765' n=2.5 x=7");

    assertThat(read(first, file("c.csv", "id,zip\n3,98765"))).contains("3L zip=98765");
    assertThat(notes.toString()).contains("c.csv: \"zip\" is text in " + first + ", but not here");
  }

  @Test
  void digitsThatMayBeNoNumberAreKeptAsTextOrPointedOut() throws IOException {
    assertThat(read("id,ip\n1,192.168.100.200")).containsExactly("1L ip='192.168.100.200'");
    read("id,a,b,c,d\n1,\"103,104,105\",612 345 678,1.23457E+11,1.500");
    assertThat(notes).hasSize(3);
    assertThat(notes.toString())
        .contains("as in \"103,104,105\"", "as in \"612 345 678\"", "holds \"1.23457E+11\"");
  }

  @Test
  void numberedTitlesDoNotPassForAnEdge() throws IOException {
    assertRefused("user1,user2\nann,bo").hasMessageContaining("could be a header or an edge");
    assertRefused("Protein1 Protein2\nP123 Q456").hasMessageContaining("could be a header");
    assertThat(read("user1,user2\nuser3,user44")).hasSize(2);
  }

  @Test
  void aWholeNumberAmongFractionsIsNotRounded() throws IOException {
    assertThat(read("id,x\n1,9007199254740993\n2,0.5").get(0)).contains("x=9007199254740993");
  }

  @Test
  void idsThatLookLikeAMistakeArePointedOut() throws IOException {
    assertThat(read("id\nann\n12.0\nTotal")).containsExactly("'ann'", "'12.0'", "'Total'");
    assertThat(notes.toString()).contains("end in .0 are text", "\"Total\" is read as an id");
    assertThat(read("source,target\n-,-\n1,2")).hasSize(2);
    assertThat(notes).singleElement().asString().contains("\"-\" is read as an id");
  }

  @Test
  void aNamedIdColumnStaysAProperty() throws IOException {
    options.idColumn = "email";
    assertThat(read("email,age\na@b,3")).containsExactly("'a@b' email='a@b' age=3");
  }
}
