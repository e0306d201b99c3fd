package io.stridegraph.bulk.load;

import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.Origin;
import io.stridegraph.bulk.input.Row;
import io.stridegraph.bulk.input.RowSink;
import io.stridegraph.bulk.input.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Holds a few edges back, so that the target can look for all their ends at once. */
final class EdgeQueue implements RowSink {
  private static final int EDGES = 64;

  /** Rows may be megabytes each, and the queue must not multiply that. */
  private static final int MOST_QUEUED_TEXT = 1 << 10;

  private final RowLoader loader;
  private final Target target;

  private final List<Row> rows = new ArrayList<>(EDGES);
  private final Object[] ends = new Object[2 * EDGES];

  EdgeQueue(RowLoader loader, Target target) {
    this.loader = loader;
    this.target = target;
  }

  void readEdges(Source source) throws IOException {
    try {
      source.readEdges(this);
    } catch (InputException unreadable) {
      flush(); // A fault in an earlier row is the one to report.
      throw unreadable;
    }
    flush();
  }

  @Override
  public void vertex(Row row) {
    flush();
    loader.vertex(row);
  }

  @Override
  public void edge(Row row, Object from, Object to) {
    ends[2 * rows.size()] = from;
    ends[2 * rows.size() + 1] = to;
    rows.add(row);
    if (rows.size() == EDGES || !isSmall(row)) {
      flush();
    }
  }

  @Override
  public void badRow(Origin origin, long line, String problem) {
    flush();
    loader.badRow(origin, line, problem);
  }

  private static boolean isSmall(Row row) {
    for (int i = 0; i < row.attributes().size(); i++) {
      Object value = row.attributes().get(i).value();
      if (value instanceof String text
          ? text.length() > MOST_QUEUED_TEXT
          : value instanceof Iterable) {
        return false;
      }
    }
    return true;
  }

  private void flush() {
    try {
      target.expectVertices(ends, 2 * rows.size());
      for (int i = 0; i < rows.size(); i++) {
        loader.edge(rows.get(i), ends[2 * i], ends[2 * i + 1]);
      }
    } finally {
      rows.clear();
    }
  }
}
