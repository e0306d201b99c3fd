package io.stridegraph.bulk.csv;

import static java.util.Objects.requireNonNull;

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
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;

/** A cursor over the records of a file that hold anything. */
final class Records implements Closeable {
  /** The parser wants a mark that differs from the delimiter even if it reads no comments. */
  private static final char NO_COMMENT = '\uFFFE';

  private final InputFile file;
  private final int maxFieldChars;
  private final Fields fields;
  private final CsvReader<Fields> reader;
  private final Iterator<Fields> iterator;

  private final Dialect dialect;
  private long comments;
  private long markedRows;

  Records(InputFile file, Reader text, Dialect dialect, int maxFieldChars) {
    this(file, text, dialect, maxFieldChars, 0);
  }

  /** For text that starts below some lines of its file. */
  Records(InputFile file, Reader text, Dialect dialect, int maxFieldChars, long linesAbove) {
    this.file = file;
    this.dialect = dialect;
    this.maxFieldChars = maxFieldChars;
    fields = new Fields(dialect, linesAbove);
    CsvReader.CsvReaderBuilder builder =
        CsvReader.builder()
            .fieldSeparator(dialect.delimiter())
            .quoteCharacter(dialect.quoting().quote())
            .commentCharacter(dialect.comments() == null ? NO_COMMENT : dialect.comments().mark())
            .commentStrategy(
                dialect.comments() == null ? CommentStrategy.NONE : CommentStrategy.READ)
            // This takes the slower of two parsers, which only quotes need.
            .trimWhitespacesAroundQuotes(!dialect.quoting().equals(Dialect.Quoting.NONE))
            .allowUnclosedQuote(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .maxBufferSize(maxFieldChars);
    Reader unescaped = dialect.quoting().backslashes() ? new BackslashEscapes(text, dialect) : text;
    reader =
        builder.build(fields, dialect.delimiter() == ' ' ? new TabsAsSpaces(unescaped) : unescaped);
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
        String comment = iterator.next().comment();
        if (comment == null ? !fields.isEmptyFrom(0) : takeAsRow(comment)) {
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

  /** A hashtag starts as a comment does. */
  private boolean takeAsRow(String comment) throws IOException {
    Dialect.Comments marked = requireNonNull(dialect.comments());
    if (marked.rowWidth() > 0 && !comment.isEmpty() && !Character.isWhitespace(comment.charAt(0))) {
      Dialect bare = dialect.from(0).with((Dialect.Comments) null);
      try (Records line =
          new Records(file, new StringReader(marked.mark() + comment), bare, maxFieldChars)) {
        if (line.next()
            && !line.fields.isEmptyFrom(marked.rowWidth() - 1)
            && line.fields.isEmptyFrom(marked.rowWidth())) {
          fields.copy(line.fields);
          markedRows++;
          return true;
        }
      } catch (InputException strayQuote) {
        // Then it is prose.
      }
    }
    comments++;
    return false;
  }

  /** The comment lines so far. */
  long comments() {
    return comments;
  }

  /** The rows so far that start as a comment does. */
  long markedRows() {
    return markedRows;
  }

  /** The parser has one exception for all faults. After any, the next row's start is unknown. */
  private InputException explain(String fault) {
    String place = file.at(fields.line());
    String field = "field " + (fields.count() + 1);
    String quoting =
        "Close the quote, and write a quote inside a quoted field as two (\"\"). If quotes are plain text in this file, use --quote none.";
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
