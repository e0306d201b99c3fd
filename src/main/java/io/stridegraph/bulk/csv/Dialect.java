package io.stridegraph.bulk.csv;

import io.stridegraph.bulk.input.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * How one file writes its records.
 *
 * @param delimiter a space stands for any run of spaces and tabs
 * @param skippedLines lines above the first record
 * @param comments null if the file can have no comment lines
 * @param lastField the field that takes the rest of its line, delimiters and all
 */
record Dialect(
    char delimiter, int skippedLines, Quoting quoting, @Nullable Comments comments, int lastField) {
  /**
   * How a field holds a delimiter.
   *
   * @param backslashes whether a backslash escapes a quote inside, and itself
   */
  record Quoting(char quote, boolean backslashes) {
    static final Quoting STANDARD = new Quoting('"', false);
    static final Quoting NONE = new Quoting(ReadOptions.NO_CHARACTER, false);

    static Quoting given(ReadOptions options) {
      return new Quoting(
          options.quote == null ? '"' : options.quote,
          Boolean.TRUE.equals(options.backslashEscapes));
    }
  }

  /**
   * Lines that start with a mark.
   *
   * @param rowWidth such a line is a row if it has this many fields and no space after the mark; or
   *     0
   */
  record Comments(char mark, int rowWidth) {}

  Dialect(char delimiter, int skippedLines, Quoting quoting) {
    this(delimiter, skippedLines, quoting, null, Integer.MAX_VALUE);
  }

  Dialect from(int line) {
    return new Dialect(delimiter, line, quoting, comments, lastField);
  }

  Dialect with(Quoting other) {
    return new Dialect(delimiter, skippedLines, other, comments, lastField);
  }

  Dialect with(@Nullable Comments other) {
    return new Dialect(delimiter, skippedLines, quoting, other, lastField);
  }

  Dialect endingAt(int field) {
    return new Dialect(delimiter, skippedLines, Quoting.NONE, comments, field);
  }
}
