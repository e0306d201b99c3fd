package io.stridegraph.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.admin.Progress;
import io.stridegraph.bulk.input.FileGroup;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.ReadOptions;
import io.stridegraph.bulk.input.Row;
import io.stridegraph.bulk.input.RowSink;
import io.stridegraph.bulk.input.Source;
import io.stridegraph.bulk.load.ImportSession;
import io.stridegraph.bulk.load.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.io.TempDir;

/** Reads files with no database behind, and shows each row as one line. */
abstract class ReaderFixture {
  @TempDir Path directory;
  final ReadOptions options = new ReadOptions();
  List<String> notes = List.of();

  Path file(String name, String text) throws IOException {
    Files.createDirectories(directory.resolve(name).getParent());
    return Files.write(directory.resolve(name), text.getBytes(UTF_8));
  }

  List<String> read(String text) throws IOException {
    return read(file("data.csv", text));
  }

  List<String> read(Path... files) throws IOException {
    return read(new FileGroup(FileGroup.Kind.ANY, null, List.of(files)));
  }

  List<String> read(FileGroup... groups) throws IOException {
    List<String> rows = new ArrayList<>();
    RowSink sink =
        new RowSink() {
          @Override
          public void vertex(Row row) {
            rows.add(show(row));
          }

          @Override
          public void edge(Row row, Object from, Object to) {
            rows.add(show(from) + "->" + show(to) + " " + show(row));
          }
        };
    try (ImportSession session = new ImportSession(options, Progress.NONE)) {
      List<Source> sources = Sources.recognise(List.of(groups), session);
      for (Source source : sources) {
        source.readVertices(sink);
      }
      for (Source source : sources) {
        source.readEdges(sink);
      }
      notes = session.notes();
    }
    return rows;
  }

  AbstractThrowableAssert<?, ?> assertRefused(String text) {
    return assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class);
  }

  private static String show(Row row) {
    return ((row.id() == null ? "" : show(row.id()))
            + (row.label() == null ? "" : ":" + row.label())
            + row.attributes().stream()
                .map(attribute -> " " + attribute.key() + "=" + show(attribute.value()))
                .collect(Collectors.joining()))
        .strip();
  }

  /** Shows the type too, as Gremlin writes it. */
  private static String show(Object value) {
    if (value instanceof String) {
      return "'" + value + "'";
    }
    return value + (value instanceof Long ? "L" : value instanceof Float ? "f" : "");
  }
}
