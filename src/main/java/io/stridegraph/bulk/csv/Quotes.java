package io.stridegraph.bulk.csv;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.csv.Dialect.Quoting;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.ReadOptions;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Settles what the quotes of a file mean. A wrong guess would join rows or split them. */
final class Quotes {
  private Quotes() {}

  /** Reads all of a file in each way that it may be meant, if there are several. */
  static Layout settle(Layout layout, ReadContext context) throws IOException {
    ReadOptions options = context.options();
    InputFile file = layout.file();
    Dialect dialect = layout.dialect();
    if (dialect.quoting().quote() != '"') {
      return layout;
    }
    Layout literal = layout.with(dialect.with(Quoting.NONE));
    if (!file.hasQuotes()) {
      return literal;
    }
    boolean mayEscape = options.backslashEscapes == null && file.hasBackslashedQuotes();
    boolean mayBeText = options.quote == null && dialect.delimiter() == '\t';
    if ((!mayEscape && !mayBeText) || isSound(layout, options)) {
      return layout;
    }
    Layout escaping = layout.with(dialect.with(new Quoting('"', true)));
    if (mayEscape && isSound(escaping, options)) {
      context.note(
          file,
          "\\\" is read as a quote inside a quoted field; --backslash-escapes=false changes that");
      return escaping;
    } else if (mayBeText && isSound(literal, options)) {
      context.note(
          file,
          "quotes are read as plain text, since they do not enclose fields; --quote '\"' changes that");
      return literal;
    }
    return layout;
  }

  private static boolean isSound(Layout layout, ReadOptions options) throws IOException {
    try (Records rows = layout.openRows(options)) {
      while (rows.next()) {
        Fields fields = rows.fields();
        if (!layout.isNoRow(fields)
            && (!layout.fits(fields) || hiddenRow(layout, fields) != null)) {
          return false;
        }
      }
      return true;
    } catch (InputException brokenQuote) {
      return false;
    }
  }

  /**
   * Stops at two stray quotes that have made one row of several, and points out what may be such.
   */
  static void checkJoin(Layout layout, Fields fields, ReadContext context) {
    String hidden = context.options().quote == null ? hiddenRow(layout, fields) : null;
    if (hidden == null) {
      return;
    }
    String start = hidden.split(Pattern.quote(String.valueOf(layout.dialect().delimiter())), -1)[0];
    boolean sameKindOfId =
        start.matches(".*\\d")
            && start.replaceAll("\\d+", "0").equals(fields.text(0).replaceAll("\\d+", "0"));
    if (sameKindOfId && layout.header().style().isInformal()) {
      throw new InputException(
          layout.file().at(fields.line()),
          "a quoted field holds the line "
              + quote(hidden)
              + ", which looks like a row that two stray quotes have swallowed",
          "Use --quote none if quotes are plain text in this file, or --quote '\"' if the field is meant so.");
    }
    context.note(
        layout.file(),
        "a quoted field has lines as wide as rows, and is read as one value; --quote none reads them as rows");
  }

  /** The second line of a quoted field, if all its lines would be whole rows without the quotes. */
  private static @Nullable String hiddenRow(Layout layout, Fields fields) {
    int field = fields.fieldOfSeveralLines();
    int delimiters = layout.header().width() - 1;
    if (field < 0 || delimiters == 0) {
      return null;
    }
    String[] lines = fields.text(field).split("\r\n|\r|\n", -1);
    for (int i = 0; i < lines.length; i++) {
      int expected = i == 0 ? delimiters - field : i == lines.length - 1 ? field : delimiters;
      if (lines[i].chars().filter(c -> c == layout.dialect().delimiter()).count() != expected) {
        return null;
      }
    }
    return lines[1];
  }
}
