package io.stridegraph.bulk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.bulk.input.FileGroup;
import io.stridegraph.bulk.input.FileGroup.Kind;
import io.stridegraph.bulk.input.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which line is a header, which lines are rows, and which columns are ids, ends and labels. */
class TableRolesTest extends ReaderFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,1\nann,bo\nbo,cy",
        ",0,1\n0,ann,bo\n1,bo,cy",
        "V1 V2\nann bo\nbo cy",
        "follower followee\nann bo\nbo cy",
        "\"\",\"X1\",\"X2\"\n\"1\",\"ann\",\"bo\"\n\"2\",\"bo\",\"cy\"",
        "\"from\" \"to\"\n\"1\" \"ann\" \"bo\"\n\"2\" \"bo\" \"cy\"",
        "\"V1\" \"V2\"\n\"1\" \"ann\" \"bo\"\n\"2\" \"bo\" \"cy\"",
        "to_account,from_account\nbo,ann\ncy,bo",
        "Person.id|Person.id\nann|bo\nbo|cy",
        "userId,friendId\nann,bo\nbo,cy"
      })
  void theHeadersOfPandasRAndDatabasesAreNoEdges(String text) throws IOException {
    assertThat(read(text)).containsExactly("'ann'->'bo' ", "'bo'->'cy' ");
    assertThat(notes).isNotEmpty();
  }

  @Test
  void zeroAndOneAreAnEdgeAmongSmallNumbersUnlessAFlagSaysOtherwise() throws IOException {
    assertThat(read("0,1\n1001,1002")).containsExactly("1001L->1002L ");
    assertThat(read("0,1\n1,2")).hasSize(2);
    assertThat(notes.toString()).contains("--header");
    options.header = true;
    assertThat(read("0,1\n1,2")).containsExactly("1L->2L ");
  }

  @Test
  void anEdgeThatHasTheWordsOfAHeaderIsNotLost() throws IOException {
    assertRefused("root,node\nroot,twig").hasMessageContaining("--no-header");
    assertThat(read("root,twig\nroot,node\ntwig,bud")).hasSize(3);
    assertThat(read("table,key\nkey,id\nid,value")).hasSize(3);
    options.noHeader = true;
    assertThat(read("root,node\nroot,twig")).containsExactly("'root'->'node' ", "'root'->'twig' ");
  }

  @Test
  void hashtagsAreRowsAndCommentsAreCounted() throws IOException {
    String text = "# who uses what\n#oak ann\nann #elm\n#elm #oak\n#one more remark\nbo ann";
    assertThat(read(text))
        .containsExactly("'#oak'->'ann' ", "'ann'->'#elm' ", "'#elm'->'#oak' ", "'bo'->'ann' ");
    assertThat(notes.toString()).contains("--comment '#'", "header: 2");
    assertThat(read("#oak,#elm\n#elm,#ash")).hasSize(2);
    assertThat(read("1 2\n#2 3\n3 1")).hasSize(2);
    options.comment = '#';
    assertThat(read(text)).hasSize(2);
  }

  @Test
  void quotesInATsvAreTextUnlessTheyEncloseFields() throws IOException {
    assertThat(read("id\tt\n1\t\"Big\" top\n2\tx"))
        .containsExactly("1L t='\"Big\" top'", "2L t='x'");
    assertThat(read("id\tt\n1\t\"a\n2\tb\n3\t5\""))
        .containsExactly("1L t='\"a'", "2L t='b'", "3L t='5\"'");
    assertThat(read("id\tt\n" + "1\tx\n".repeat(70_000) + "2\t\"a")).endsWith("2L t='\"a'");
    assertThat(read("id\tt\n1\t\"a\tb\"")).containsExactly("1L t='a\tb'");
  }

  @Test
  void twoStrayQuotesDoNotJoinRowsUnnoticed() throws IOException {
    String text = "id,t\n1,\"a\n2,b\n3,5\"\n4,c";
    assertRefused(text).hasMessageContainingAll("data.csv:2", "\"2,b\"", "--quote none");
    assertThat(read("id,t\n1,\"Dear Ann\nwell, yes\"")).hasSize(1);
    assertThat(notes.toString()).contains("--quote none");
    options.quote = '"';
    assertThat(read(text)).hasSize(2);
    options.quote = ReadOptions.NO_CHARACTER;
    assertThat(read(text)).hasSize(4);
  }

  @Test
  void backslashesAndSingleQuotesAreReadOrPointedOut() throws IOException {
    assertThat(read("id,t\n1,\"say \\\"a,b\\\" \\\\\"\n2,c:\\x"))
        .containsExactly("1L t='say \"a,b\" \\'", "2L t='c:\\x'");
    assertThat(read("id,t\n1,\"c:\\\"")).containsExactly("1L t='c:\\'");
    assertThat(read("id;t\n1;'a b'")).containsExactly("1L t=''a b''");
    assertThat(notes.toString()).contains("--quote");
    options.quote = '\'';
    assertThat(read("id;t\n1;'a;b'")).containsExactly("1L t='a;b'");
  }

  @Test
  void verticesWithNoHeaderDoNotPassForEdges() throws IOException {
    assertRefused("1,Ann\n2,Bo").hasMessageContainingAll("no header", "--id-column 1");
    Path towns = file("towns", "Oakby,1500\nElmham,20");
    assertThatThrownBy(() -> read(new FileGroup(Kind.VERTICES, null, List.of(towns))))
        .hasMessageContaining("\"1500\" does not look like part of a header");
    options.idColumn = "1";
    assertThat(read(towns)).containsExactly("'Oakby' column2=1500", "'Elmham' column2=20");
  }

  @Test
  void wideListsTriplesAndTheMapsOfNetworkXAreEdges() throws IOException {
    assertThat(read("1 2 -1 99\n2 1 5 98")).startsWith("1L->2L weight=-1 column4=99");
    assertThat(read("a,is,b\nb,is,c")).containsExactly("'a'->'b' :is", "'b'->'c' :is");
    assertThat(read("subject,predicate,object\na,is,b")).containsExactly("'a'->'b' :is");
    assertThat(
            read(
                "a b {'w': np.float64(0.5), 'n': \"O'H,  x\", 'l': (1, True), 'no': None}\nb c {}"))
        .containsExactly("'a'->'b' w=0.5 n='O'H,  x' l=[1, true]", "'b'->'c' ");
    options.toColumn = "2";
    assertThat(read("a,is,b\nb,is,c")).startsWith("'a'->'is' :b");
  }

  @Test
  void endsNamedAfterTheirTablesFindThemAlsoIfBothCountFromOne() throws IOException {
    Path links = file("loans.csv", "id,reader_id,book_id\n7,1,1");
    assertThat(
            read(
                file("readers.csv", "reader_id,age\n1,9"),
                file("books.csv", "id,title\n1,Elm"),
                links))
        .containsExactly(
            "'reader:1':reader reader_id=1 age=9",
            "'book:1':book title='Elm'",
            "'reader:1'->'book:1' 7L");
    assertThat(read("id,name,team_id,city_id\n1,Ann,2,3"))
        .containsExactly("1L name='Ann' team_id=2 city_id=3");
    assertThat(notes.toString()).contains("--from-column");
    assertThat(read("id,from,to\n1,2020-01-01,2021-01-01").get(0)).startsWith("1L from=2020");
  }

  @Test
  void captionsAreNoLabels() throws IOException {
    String text = "Id,Label\n1,Ann\n2,Bo; Cy";
    assertThat(read(text)).containsExactly("1L Label='Ann'", "2L Label='Bo; Cy'");
    assertThat(read(file("n", "Id,Label\n1,Ann"), file("e", "Source,Target,Type\n1,1,Directed")))
        .startsWith("1L Label='Ann'");
    assertThat(read("id,label\n1,person\n2,city")).containsExactly("1L:person", "2L:city");
    options.labelColumn = "Label";
    assertThat(read(text)).startsWith("1L:Ann");
    options.labelColumn = "none";
    assertThat(read("id,label\n1,person")).containsExactly("1L label='person'");
  }

  @Test
  void apocsOneTableHoldsVerticesAndEdges() throws IOException {
    assertThat(
            read(
                """
        "_id","_labels","n","tags","_start","_end","_type","n"
        "0",":A:B","4","[""x""]",,,,
        "1","","","",,,,
        ,,,,"0","1","HAS","many"
        """))
        .containsExactly("0L:A::B n=4L tags=[x]", "1L", "0L->1L :HAS n='many'");
    assertThat(
            read("_id:id,_labels:label,n:long,_start:id,_end:id,_type:label\n0,:A,1,,,\n,,,0,0,T"))
        .containsExactly("0L:A n=1L", "0L->0L :T");
  }

  @Test
  void idSpacesAndFileNamesGiveLabelsWhereNoColumnDoes() throws IOException {
    assertThat(
            read(
                file("t.csv", ":ID(Tag-ID)\n1"),
                file("Tag_isA_Tag_0.csv", ":START_ID(Tag-ID),:END_ID(Tag-ID)\n1,1")))
        .containsExactly("'Tag-ID:1':Tag", "'Tag-ID:1'->'Tag-ID:1' :isA");
  }

  @Test
  void aVertexCalledTotalIsNoRowOfSums() throws IOException {
    assertThat(read("~id,~label,n:Int\n1,vertex,1\ntotal,vertex,1")).endsWith("'total':vertex n=1");
    options.columnTypes.put("id", "string");
    assertThat(read("id,n\n1,1\ntotal,1")).hasSize(2);
  }

  @Test
  void aRowThatHoldsTheSumOfAColumnIsNoVertex() throws IOException {
    assertRefused("id,n\na,1\nb,2\nTotal,3").hasMessageContaining("row of totals");
    assertRefused("_ID,_LABELS,_START,_END,_TYPE\n0,:A,,,\n,,0,0,T\nTotal,,0,0,")
        .hasMessageContaining("row of totals");
    assertThat(read("id,n\na,1\nb,2\nTotal,7")).hasSize(3);
  }

  @Test
  void aHeaderMayBeLongerThanTheUsualSample() throws IOException {
    String header =
        IntStream.range(0, 300)
            .mapToObj(i -> ",c" + i + "_".repeat(1000))
            .collect(Collectors.joining());
    assertThat(read("id" + header + "\n1" + ",x".repeat(300))).hasSize(1);
  }

  @Test
  void whatOnlyResemblesAHeaderATripleOrAHashtagIsLeftAsItIs() throws IOException {
    assertThat(read("head tail\ntail fin")).hasSize(2);
    assertThat(read("#person friend\nann bo")).containsExactly("'ann'->'bo' ");
    assertThat(read("ann,mill,runs\nbo,mill,owns"))
        .containsExactly("'ann'->'mill' :runs", "'bo'->'mill' :owns");
    assertThat(read("id,conversion\n1,1.50")).containsExactly("1L conversion=1.5");
  }
}
