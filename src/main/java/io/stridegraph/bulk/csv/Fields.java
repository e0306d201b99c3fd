package io.stridegraph.bulk.csv;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.RecordType;
import io.stridegraph.bulk.input.Ids;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The fields of the current record, in one buffer that the next record overwrites, so that a number
 * needs no string. Unquoted fields are trimmed.
 */
final class Fields extends CsvCallbackHandler<Fields> {
  static final int MOST_FIELDS = 16_384;

  private final char delimiter;
  private final int lastField;
  private final long linesAbove;
  private @Nullable String comment;
  private char[] text = new char[1024];
  private int[] starts = new int[17];
  private boolean[] quoted = new boolean[16];
  private int count;
  private long line;

  /** The text that is parsed starts below some lines of its file. */
  Fields(Dialect dialect, long linesAbove) {
    delimiter = dialect.delimiter();
    lastField = dialect.lastField();
    this.linesAbove = linesAbove;
  }

  /** What follows the mark, if the record is a comment. */
  @Nullable String comment() {
    return comment;
  }

  /** Takes the fields of another record, and keeps its own line. */
  void copy(Fields other) {
    for (int i = 0; i < other.count; i++) {
      addField(other.text, other.starts[i], other.starts[i + 1] - other.starts[i], other.quoted[i]);
    }
  }

  /** The first field that holds a line end, or -1. */
  int fieldOfSeveralLines() {
    for (int field = 0; field < count; field++) {
      for (int i = starts[field]; quoted[field] && i < starts[field + 1]; i++) {
        if (text[i] == '\n' || text[i] == '\r') {
          return field;
        }
      }
    }
    return -1;
  }

  int count() {
    return count;
  }

  /** The line on which the record starts. */
  long line() {
    return line;
  }

  String text(int field) {
    return new String(text, starts[field], starts[field + 1] - starts[field]);
  }

  /** The field as a Long if it is plainly one, or else as a string. */
  Object numberOrText(int field) {
    return Ids.parse(text, starts[field], starts[field + 1]);
  }

  /** The field as a number if it is a few digits and nothing else, or -1. */
  int smallNumber(int field) {
    int value = 0;
    for (int i = starts[field]; i < starts[field + 1]; i++) {
      int digit = text[i] - '0';
      if (digit < 0 || digit > 9 || value >= Integer.MAX_VALUE / 10) {
        return -1;
      }
      value = value * 10 + digit;
    }
    return value;
  }

  boolean isEmpty(int field) {
    return starts[field] == starts[field + 1];
  }

  boolean holds(int field, char c) {
    for (int i = starts[field]; i < starts[field + 1]; i++) {
      if (text[i] == c) {
        return true;
      }
    }
    return false;
  }

  boolean isQuoted(int field) {
    return quoted[field];
  }

  boolean is(int field, String expected) {
    int start = starts[field];
    if (starts[field + 1] - start != expected.length()) {
      return false;
    }
    for (int i = 0; i < expected.length(); i++) {
      if (text[start + i] != expected.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Whether no field from this one on holds anything. */
  boolean isEmptyFrom(int field) {
    return field >= count || starts[field] == starts[count];
  }

  boolean isAllQuoted() {
    for (int i = 0; i < count; i++) {
      if (!quoted[i]) {
        return false;
      }
    }
    return true;
  }

  List<String> toList() {
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      cells.add(text(i));
    }
    return cells;
  }

  /** The record as CSV again. */
  @Override
  public String toString() {
    StringJoiner record = new StringJoiner(String.valueOf(delimiter));
    for (int i = 0; i < count; i++) {
      record.add(quoted[i] ? '"' + text(i).replace("\"", "\"\"") + '"' : text(i));
    }
    return record.toString();
  }

  @Override
  protected void beginRecord(long startingLine) {
    line = linesAbove + startingLine;
    comment = null;
    count = 0;
  }

  @Override
  protected void addField(char[] buffer, int offset, int length, boolean isQuoted) {
    if (count > lastField) {
      extendLastField(buffer, offset, length);
      return;
    }
    int from = offset;
    int to = offset + length;
    while (!isQuoted && from < to && isPadding(buffer[from])) {
      from++;
    }
    while (!isQuoted && from < to && isPadding(buffer[to - 1])) {
      to--;
    }
    if (delimiter == ' ' && from == to && !isQuoted) {
      return;
    }
    int end = starts[count] + to - from;
    if (count == quoted.length || end > text.length) {
      grow(end);
    }
    System.arraycopy(buffer, from, text, starts[count], to - from);
    quoted[count++] = isQuoted;
    starts[count] = end;
  }

  private void extendLastField(char[] buffer, int offset, int length) {
    int start = starts[count];
    grow(start + 1 + length);
    text[start] = delimiter;
    System.arraycopy(buffer, offset, text, start + 1, length);
    starts[count] = start + 1 + length;
  }

  private void grow(int chars) {
    if (count == MOST_FIELDS) {
      throw new CsvParseException("more than " + MOST_FIELDS + " fields");
    }
    if (count == quoted.length) {
      quoted = Arrays.copyOf(quoted, count * 2);
      starts = Arrays.copyOf(starts, count * 2 + 1);
    }
    if (chars > text.length) {
      text = Arrays.copyOf(text, Math.max(chars, text.length * 2));
    }
  }

  /** Joined files bring byte-order marks into the middle, and DOS ends a file with control-Z. */
  static boolean isPadding(char c) {
    return c == ' ' || c == '\t' || c == '\u00a0' || c == '\uFEFF' || c == '\u001a';
  }

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return count;
  }

  @Override
  protected void setComment(char[] buffer, int offset, int length) {
    comment = new String(buffer, offset, length);
  }

  @Override
  protected void setEmpty() {}

  @Override
  protected Fields buildRecord() {
    return this;
  }
}
