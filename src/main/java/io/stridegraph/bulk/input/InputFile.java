package io.stridegraph.bulk.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file as text, whatever its compression and encoding. It can be read any number of times. */
public final class InputFile {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int SAMPLE_CHARS = 1 << 18;

  /** The sample of a wide table grows until it has the header and some rows. */
  private static final int MOST_SAMPLE_CHARS = 1 << 22;

  private static final int LEAST_SAMPLE_LINES = 6;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private final Path path;
  private final Content content;
  private final ReadContext context;
  private final LongConsumer onProgress;
  private Encodings.@Nullable Text text;

  /** The listener hears how many of the file's own bytes each reading has passed. */
  public InputFile(Path path, Content content, ReadContext context, LongConsumer onProgress) {
    this.path = path;
    this.content = content;
    this.context = context;
    this.onProgress = onProgress;
  }

  /** The name for messages. That of a file in an archive continues the archive's. */
  public Path path() {
    return path;
  }

  public long size() {
    return content.size();
  }

  /** Whether the content, once inflated, starts with these bytes. */
  public boolean startsWith(String magic) throws IOException {
    try (InputStream bytes = openBytes()) {
      return new String(bytes.readNBytes(magic.length()), ISO_8859_1).equals(magic);
    }
  }

  /** Whether there is a double quote anywhere in the text. */
  public boolean hasQuotes() throws IOException {
    return text().hasQuotes();
  }

  /** Whether a double quote follows a backslash anywhere in the text. */
  public boolean hasBackslashedQuotes() throws IOException {
    return text().hasBackslashedQuotes();
  }

  private synchronized Encodings.Text text() throws IOException {
    if (text == null) {
      text = Encodings.detect(this, context);
    }
    return text;
  }

  /** Opens the content to be read in any order, from a temporary copy if it is no plain file. */
  public FileChannel openChannel() throws IOException {
    try (InputStream bytes = openBytes()) {
      Path file = content.file();
      return file == null || bytes instanceof Inflating
          ? new Spool(bytes).channel()
          : FileChannel.open(file);
    }
  }

  /** For a reader that does not take its bytes from a stream of this file. */
  public void reportProgress(long bytes) {
    onProgress.accept(bytes);
  }

  /** The place of a line, as errors name it. */
  public String at(long line) {
    return path + ":" + line;
  }

  public BufferedReader openText() throws IOException {
    Charset charset = text().charset();
    BufferedReader text = new BufferedReader(new InputStreamReader(openBytes(), charset));
    try {
      do {
        text.mark(1);
      } while (text.read() == BYTE_ORDER_MARK);
      text.reset();
      return text;
    } catch (IOException e) {
      text.close();
      throw e;
    }
  }

  /** The start of the text, up to a line end if there is more. */
  public String sample() throws IOException {
    StringBuilder start = new StringBuilder();
    char[] piece = new char[BUFFER_BYTES / Long.BYTES];
    try (BufferedReader text = openText()) {
      for (int lineEnds = 0;
          start.length() < (lineEnds < LEAST_SAMPLE_LINES ? MOST_SAMPLE_CHARS : SAMPLE_CHARS); ) {
        int count = text.read(piece);
        if (count < 0) {
          return start.toString();
        }
        start.append(piece, 0, count);
        for (int i = 0; i < count && lineEnds < LEAST_SAMPLE_LINES; i++) {
          lineEnds += piece[i] == '\n' || piece[i] == '\r' ? 1 : 0;
        }
      }
    }
    int lastLineEnd = Math.max(start.lastIndexOf("\n"), start.lastIndexOf("\r"));
    return lastLineEnd > 0 ? start.substring(0, lastLineEnd) : start.toString();
  }

  public InputStream openBytes() throws IOException {
    InputStream bytes =
        new BufferedInputStream(new Counting(content.open(), onProgress), BUFFER_BYTES);
    try {
      bytes.mark(2);
      boolean gzipped = (bytes.read() | bytes.read() << Byte.SIZE) == GZIPInputStream.GZIP_MAGIC;
      bytes.reset();
      return gzipped ? new Inflating(bytes) : bytes;
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  @Override
  public String toString() {
    return path.toString();
  }

  private final class Inflating extends GZIPInputStream {
    private long inflated;

    Inflating(InputStream in) throws IOException {
      super(in, BUFFER_BYTES);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = super.read(into, offset, length);
      inflated += Math.max(count, 0);
      Inflation.check(path, content.storedSize(), inflated, context.options());
      return count;
    }
  }

  private static final class Counting extends FilterInputStream {
    private final LongConsumer listener;
    private long position;

    Counting(InputStream in, LongConsumer listener) {
      super(in);
      this.listener = listener;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      position += Math.max(count, 0);
      listener.accept(position);
      return count;
    }
  }
}
