package io.stridegraph.bulk.csv;

import java.io.BufferedReader;
import java.io.CharArrayReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Cuts text at the ends of records, so that each piece can be parsed on its own. */
final class Chunks {
  /** A few thousand rows, which are still in the processor's cache when they are stored. */
  private static final int CHUNK_CHARS = 1 << 16;

  /** Whole records, below some lines of their file. */
  record Chunk(Reader text, long linesAbove) {}

  private final BufferedReader in;
  private final Dialect dialect;
  private char[] buffer = new char[CHUNK_CHARS];
  private int length;
  private long lines;

  Chunks(BufferedReader in, Dialect dialect) throws IOException {
    this.in = in;
    this.dialect = dialect;
    for (; lines < dialect.skippedLines(); lines++) {
      String unused = in.readLine();
    }
  }

  /** Returns null once only {@link #rest} is left: the end, a very long record, or odd quotes. */
  @Nullable Chunk next() throws IOException {
    for (int count; length < buffer.length; length += count) {
      count = in.read(buffer, length, buffer.length - length);
      if (count < 0) {
        return null;
      }
    }
    int end =
        dialect.quoting().backslashes()
            ? 0
            : dialect.quoting().equals(Dialect.Quoting.NONE) ? afterLastLine() : afterLastRecord();
    if (end == 0) {
      return null;
    }
    Chunk chunk = new Chunk(new CharArrayReader(buffer, 0, end), lines);
    for (int i = 0; i < end; i++) {
      lines += endsLine(i) ? 1 : 0;
    }
    char[] full = buffer;
    buffer = new char[CHUNK_CHARS];
    length -= end;
    System.arraycopy(full, end, buffer, 0, length);
    return chunk;
  }

  /** All that follows the last chunk, read from the file as it is parsed. */
  Chunk rest() throws IOException {
    PushbackReader text = new PushbackReader(in, length + 1);
    text.unread(buffer, 0, length);
    return new Chunk(text, lines);
  }

  private boolean endsLine(int at) {
    char c = buffer[at];
    return c <= '\r' && (c == '\n' || (c == '\r' && at + 1 < length && buffer[at + 1] != '\n'));
  }

  private int afterLastLine() {
    int end = length;
    while (end > 0 && !endsLine(end - 1)) {
      end--;
    }
    return end;
  }

  /** Follows the quotes as the parser does, up to the first that it might take another way. */
  private int afterLastRecord() {
    char quote = dialect.quoting().quote();
    int mark = dialect.comments() == null ? -1 : dialect.comments().mark();
    int end = 0;
    boolean quoted = false;
    for (int i = 0; i < length; i++) {
      if (buffer[i] == quote && (quoted || buffer[end] != mark)) {
        if (!quoted && i > end && buffer[i - 1] != quote && buffer[i - 1] != dialect.delimiter()) {
          break;
        }
        quoted = !quoted;
      } else if (!quoted && endsLine(i)) {
        end = i + 1;
      }
    }
    return end;
  }
}
