package io.stridegraph.bulk.csv;

import io.stridegraph.bulk.csv.Chunks.Chunk;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.Origin;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.Row;
import io.stridegraph.bulk.input.RowSink;
import io.stridegraph.bulk.sort.Helpers;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Parses a table on all cores, and gives its rows to one sink in the order of the file. */
final class ParallelRows {
  /** The one thread that stores rows cannot keep up with more. */
  private static final int HELPERS = Math.min(4, Runtime.getRuntime().availableProcessors() - 1);

  private static final int CHUNKS_IN_FLIGHT = 2 * HELPERS + 2;

  /** The rows of one chunk, up to a fault that ends the import. */
  private static final class Batch implements RowSink {
    private final List<Consumer<RowSink>> rows = new ArrayList<>();
    private long noRows;

    @Override
    public void vertex(Row row) {
      rows.add(sink -> sink.vertex(row));
    }

    @Override
    public void edge(Row row, Object from, Object to) {
      rows.add(sink -> sink.edge(row, from, to));
    }

    @Override
    public void badRow(Origin origin, long line, String problem) {
      rows.add(sink -> sink.badRow(origin, line, problem));
    }

    long handTo(RowSink sink) {
      rows.forEach(row -> row.accept(sink));
      return noRows;
    }
  }

  private final Table table;
  private final Layout layout;
  private final boolean readsEdges;
  private final ReadContext context;

  ParallelRows(Table table, boolean readsEdges, ReadContext context) {
    this.table = table;
    this.readsEdges = readsEdges;
    this.context = context;
    layout = table.layout();
  }

  /** Returns how many lines were no rows. */
  long read(RowSink sink) throws IOException {
    long noRows = 0;
    try (BufferedReader text = layout.file().openText();
        Helpers helpers = new Helpers(HELPERS, "stride-parse")) {
      Chunks chunks = new Chunks(text, layout.dialect());
      Deque<Supplier<Batch>> parsing = new ArrayDeque<>();
      for (Chunk next; (next = chunks.next()) != null; ) {
        Chunk chunk = next;
        parsing.add(helpers.start(() -> batchOf(chunk)));
        noRows += parsing.size() < CHUNKS_IN_FLIGHT ? 0 : parsing.remove().get().handTo(sink);
      }
      while (!parsing.isEmpty()) {
        noRows += parsing.remove().get().handTo(sink);
      }
      return noRows + parse(chunks.rest(), sink);
    }
  }

  private Batch batchOf(Chunk chunk) {
    Batch batch = new Batch();
    try {
      batch.noRows = parse(chunk, batch);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InputException fault) {
      // A fault in an earlier row is the one to report.
      batch.rows.add(
          sink -> {
            throw fault;
          });
    }
    return batch;
  }

  private long parse(Chunk chunk, RowSink sink) throws IOException {
    try (Records rows =
        new Records(
            layout.file(),
            chunk.text(),
            layout.dialect().from(0),
            context.options().maxFieldChars,
            chunk.linesAbove())) {
      if (layout.startsWithHeader() && chunk.linesAbove() == layout.dialect().skippedLines()) {
        rows.next();
      }
      return new RowReader(table, readsEdges, context).readAll(rows, sink);
    }
  }
}
