package io.stridegraph.bulk.input;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file as text, whatever its compression and encoding. It can be read any number of times. */
public final class InputFile {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int SAMPLE_CHARS = 1 << 18;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private final Path path;
  private final ReadContext context;
  private final LongConsumer onProgress;
  private @Nullable Charset charset;

  /** The listener hears how many of the file's own bytes each reading has passed. */
  public InputFile(Path path, ReadContext context, LongConsumer onProgress) {
    this.path = path;
    this.context = context;
    this.onProgress = onProgress;
  }

  public Path path() {
    return path;
  }

  /** The place of a line, as errors name it. */
  public String at(long line) {
    return path + ":" + line;
  }

  public BufferedReader openText() throws IOException {
    if (charset == null) {
      charset = Encodings.detect(this, context);
    }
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
    char[] sample = new char[SAMPLE_CHARS];
    int length = 0;
    try (BufferedReader text = openText()) {
      while (length < sample.length) {
        int count = text.read(sample, length, sample.length - length);
        if (count < 0) {
          return new String(sample, 0, length);
        }
        length += count;
      }
    }
    String start = new String(sample);
    int lastLineEnd = Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
    return lastLineEnd > 0 ? start.substring(0, lastLineEnd) : start;
  }

  InputStream openBytes() throws IOException {
    InputStream bytes =
        new BufferedInputStream(new Counting(Files.newInputStream(path)), BUFFER_BYTES);
    try {
      bytes.mark(2);
      boolean gzipped = (bytes.read() | bytes.read() << Byte.SIZE) == GZIPInputStream.GZIP_MAGIC;
      bytes.reset();
      return gzipped ? new GZIPInputStream(bytes, BUFFER_BYTES) : bytes;
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  @Override
  public String toString() {
    return path.toString();
  }

  private final class Counting extends FilterInputStream {
    private long position;

    Counting(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      position += Math.max(count, 0);
      onProgress.accept(position);
      return count;
    }
  }
}
