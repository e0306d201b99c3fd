package io.stridegraph.bulk.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** A stretch of a file that others read at the same time. Closing it leaves the file open. */
public final class ChannelStream extends InputStream {
  private final FileChannel channel;
  private final long end;
  private long position;

  public ChannelStream(FileChannel channel, long start, long length) {
    this.channel = channel;
    position = start;
    end = start + length;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 1 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (position >= end) {
      return length == 0 ? 0 : -1;
    }
    int count =
        channel.read(ByteBuffer.wrap(into, offset, Math.min(length, available())), position);
    position += Math.max(count, 0);
    return count;
  }

  /** A gzip reader looks for a further member only if this is above zero. */
  @Override
  public int available() {
    return (int) Math.min(end - position, Integer.MAX_VALUE);
  }
}
