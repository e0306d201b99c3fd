package io.stridegraph.bulk.csv;

import io.stridegraph.bulk.header.Header;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.ReadOptions;
import java.io.IOException;
import java.util.List;

/**
 * Where a file's rows are, and what their columns mean.
 *
 * @param headerCells the header as written, which joined files repeat; empty if there is none
 * @param startsWithHeader whether the dialect's first record is the header
 * @param quotesEverything whether even blanks are written in quotes
 * @param totalIsASum whether the first rows show that one with the id "Total" is no element
 */
record Layout(
    InputFile file,
    Dialect dialect,
    Header header,
    List<String> headerCells,
    boolean startsWithHeader,
    boolean quotesEverything,
    boolean totalIsASum) {
  Layout with(Header other) {
    return new Layout(
        file, dialect, other, headerCells, startsWithHeader, quotesEverything, totalIsASum);
  }

  Layout with(Dialect other) {
    return new Layout(
        file, other, header, headerCells, startsWithHeader, quotesEverything, totalIsASum);
  }

  Records openRows(ReadOptions options) throws IOException {
    Records records = new Records(file, file.openText(), dialect, options.maxFieldChars);
    if (startsWithHeader) {
      records.next();
    }
    return records;
  }

  /** Whether a record has a field for each column, and nothing behind them. */
  boolean fits(Fields fields) {
    return fields.count() >= header.width() && fields.isEmptyFrom(header.width());
  }

  /**
   * Whether a record is a repeat of the header, a comment or the end of a code fence. A full row
   * can start with #.
   */
  boolean isNoRow(Fields fields) {
    if (fields.count() < header.width()) {
      return !fields.isQuoted(0) && (fields.text(0).startsWith("#") || fields.is(0, "```"));
    }
    return fields.count() == headerCells.size()
        && fields.is(0, headerCells.get(0))
        && fields.toList().equals(headerCells);
  }
}
