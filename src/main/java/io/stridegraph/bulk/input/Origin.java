package io.stridegraph.bulk.input;

import java.io.Closeable;
import java.io.IOException;

/** The file that a row comes from, with the rules and the column names of its format. */
public interface Origin {
  InputFile file();

  /** Whether a row may repeat an id, and then adds to the element. */
  default boolean mergesRepeats() {
    return false;
  }

  /** Whether the format has no place for vertices, so that its edges may imply them. */
  default boolean impliesVertices() {
    return false;
  }

  /** The way out of a bad row, as whole sentences. */
  default String remedy() {
    return "Use --skip-bad-rows to go on without it.";
  }

  default String idName() {
    return "id";
  }

  default String fromName() {
    return "source";
  }

  default String toName() {
    return "target";
  }

  /** Reads the file again, to show the rows that were skipped. */
  default RowTexts openRowTexts() throws IOException {
    return line -> "";
  }

  /** The text of rows, asked for in rising order. */
  interface RowTexts extends Closeable {
    String startingAt(long line) throws IOException;

    @Override
    default void close() throws IOException {}
  }
}
