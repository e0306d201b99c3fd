package io.stridegraph.bulk.csv;

import java.io.IOException;
import java.io.Reader;

/** Rewrites the quoted fields of Spark and R, which have {@code \"} inside, as standard CSV. */
final class BackslashEscapes extends Reader {
  private static final int NOTHING = -2;

  private final Reader in;
  private final char quote;
  private final char delimiter;
  private final char[] buffer = new char[1 << 13];
  private int at;
  private int end;
  private int pending = NOTHING;
  private boolean quoted;
  private boolean mayOpen = true;

  BackslashEscapes(Reader in, Dialect dialect) {
    this.in = in;
    quote = dialect.quoting().quote();
    delimiter = dialect.delimiter();
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    int count = 0;
    for (int c; count < length && (c = translated()) >= 0; ) {
      into[offset + count++] = (char) c;
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  private int translated() throws IOException {
    if (pending != NOTHING) {
      int c = pending;
      pending = NOTHING;
      return c;
    }
    int c = next();
    if (quoted && c == '\\') {
      int escaped = next();
      pending = escaped == '\\' ? NOTHING : escaped;
      return escaped == quote ? quote : c;
    } else if (c == quote && (quoted || mayOpen)) {
      quoted = !quoted; // A doubled quote closes the field, and opens it again.
      mayOpen = true;
    } else {
      mayOpen = c == delimiter || c == '\n' || c == '\r' || (mayOpen && c == ' ');
    }
    return c;
  }

  private int next() throws IOException {
    if (at == end) {
      at = 0;
      end = Math.max(0, in.read(buffer));
    }
    return end == 0 ? -1 : buffer[at++];
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
