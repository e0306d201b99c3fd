package io.stridegraph.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Parquet against pyarrow, in both directions. STRIDE_TEST_PYTHON names a Python that has it. */
@EnabledIfEnvironmentVariable(named = "STRIDE_TEST_PYTHON", matches = ".+")
class ParquetTest extends ReaderFixture {
  private String python(String script) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                System.getenv("STRIDE_TEST_PYTHON"),
                "-c",
                "import datetime as dt, decimal, pyarrow as pa, pyarrow.parquet as pq\n" + script)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output.strip();
  }

  @Test
  void whatPyarrowWritesIsReadInEveryCodecAndVersion() throws IOException, InterruptedException {
    python(
        """
        t = pa.table({
          'id': [1, 2, 3], 'label': ['p', 'p', None], 's': ['x', '', None],
          'l': pa.array([[1, None], [], None], pa.list_(pa.int32())), 'll': [[[1], [2, 3]], None, None],
          't': pa.array([dt.datetime(2020, 1, 2, 3, 4, 5, 6), None, dt.datetime(1900, 1, 1)], pa.timestamp('ns')),
          'day': [dt.date(2020, 1, 2), None, None], 'd': [decimal.Decimal('-1.25'), None, None],
          'st': [{'a': 1, 'b': None}, None, None], 'u': pa.array([2**32 - 1, None, None], pa.uint32()),
          'm': pa.array([[('k', 1)], None, None], pa.map_(pa.string(), pa.int8()))})
        for codec in ['none', 'snappy', 'gzip', 'zstd', 'lz4', 'brotli']:
          pq.write_table(t, codec + '1', compression=codec, use_deprecated_int96_timestamps=True)
          pq.write_table(t, codec + '2', compression=codec, data_page_version='2.0', row_group_size=2, use_dictionary=False)
        pq.write_to_dataset(pa.table({'src': [1], 'dst': [2.0], 'label': ['a b']}), 'parts', partition_cols=['label'])
        """);
    for (String codec : List.of("none", "snappy", "gzip", "zstd", "lz4")) {
      for (int version = 1; version <= 2; version++) {
        assertThat(read(directory.resolve(codec + version)))
            .containsExactly(
                "1L:p s='x' l=[1, null] ll=[[1], [2, 3]] t=2020-01-02T03:04:05.000006Z day=2020-01-02T00:00Z d=-1.25 st={a=1} u=4294967295L m={k=1}",
                "2L:p s='' l=[]",
                "3L t=1900-01-01T00:00Z");
      }
    }
    assertThatThrownBy(() -> read(directory.resolve("brotli1")))
        .hasMessageContaining("compressed with BROTLI");
    assertThat(read(directory.resolve("parts"))).containsExactly("1L->2L :a b");
  }

  @Test
  void pyarrowReadsAnExport() throws IOException, InterruptedException {
    Graph graph = TinkerGraph.open();
    Vertex one =
        graph.addVertex(
            T.id,
            1L,
            "l",
            List.of(1L, 2L),
            "t",
            OffsetDateTime.parse("1969-12-31T23:59:59.5Z"),
            "d",
            new BigDecimal("-1.25"),
            "id",
            "x",
            "n",
            1);
    one.addEdge("e", graph.addVertex(T.id, 2L, "l", List.of(), "n", 0.5), T.id, "k");
    GraphExport.of(graph).to(directory.resolve("g.parquet"));
    assertThat(
            python(
                    """
        for name in ['vertices', 'edges']:
          for row in pq.read_table(f'g-{name}.parquet', page_checksum_verification=True).to_pylist():
            print(*(f'{key}={value}' for key, value in row.items()))
        """)
                .lines())
        .containsExactly(
            "id=1 label=vertex d=-1.25 id_2=x l=[1, 2] n=1.0 t=1969-12-31 23:59:59.500000+00:00",
            "id=2 label=vertex d=None id_2=None l=[] n=0.5 t=None",
            "src=1 dst=2 id=k label=e");
  }
}
