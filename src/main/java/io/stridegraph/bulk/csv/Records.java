package io.stridegraph.bulk.csv;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;

/** A cursor over the records of a file that hold anything. */
final class Records implements Closeable {
  private final InputFile file;
  private final int maxFieldChars;
  private final Fields fields;
  private final CsvReader<Fields> reader;
  private final Iterator<Fields> iterator;

  Records(InputFile file, Reader text, Dialect dialect, int maxFieldChars) {
    this.file = file;
    this.maxFieldChars = maxFieldChars;
    fields = new Fields(dialect.delimiter());
    CsvReader.CsvReaderBuilder builder =
        CsvReader.builder()
            .fieldSeparator(dialect.delimiter())
            .trimWhitespacesAroundQuotes(true)
            .allowUnclosedQuote(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .maxBufferSize(maxFieldChars);
    if (dialect.comment() != null) {
      builder.commentStrategy(CommentStrategy.READ).commentCharacter(dialect.comment());
    }
    reader = builder.build(fields, dialect.delimiter() == ' ' ? new TabsAsSpaces(text) : text);
    reader.skipLines(dialect.skippedLines());
    iterator = reader.iterator();
  }

  /** The current record. The same object holds each in turn. */
  Fields fields() {
    return fields;
  }

  boolean next() throws IOException {
    try {
      while (iterator.hasNext()) {
        if (!iterator.next().isEmptyFrom(0)) {
          return true;
        }
      }
      return false;
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    } catch (CsvParseException e) {
      // The parser wraps all that passes through it, also what a progress listener throws.
      Throwable cause = e.getCause() == null ? e : e.getCause();
      if (cause instanceof Error error) {
        throw error;
      } else if (cause instanceof RuntimeException other && !(other instanceof CsvParseException)) {
        throw other;
      }
      throw explain(String.valueOf(cause.getMessage()));
    }
  }

  /** The parser has one exception for all faults. After any, the next row's start is unknown. */
  private InputException explain(String fault) {
    String place = file.at(fields.line());
    String field = "field " + (fields.count() + 1);
    String quoting = "Close the quote, and write a quote inside a quoted field as two (\"\").";
    if (fault.contains("maximum buffer size")) {
      return new InputException(
          place,
          field
              + " has an unclosed quote, or is over the limit of "
              + maxFieldChars
              + " characters",
          "Close the quote, or raise the limit with --max-field-size.");
    } else if (fault.contains("Unclosed")) {
      return new InputException(place, field + " opens a quote that is never closed", quoting);
    } else if (fault.contains("after closing quote")) {
      return new InputException(
          place, field + " has an unclosed quote, or text after its closing quote", quoting);
    }
    return new InputException(
        place, "the row has " + fault, "Check the line ends, or name the --delimiter.");
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private static final class TabsAsSpaces extends FilterReader {
    TabsAsSpaces(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      for (int i = offset; i < offset + count; i++) {
        into[i] = into[i] == '\t' ? ' ' : into[i];
      }
      return count;
    }
  }
}
