package io.stridegraph.bulk.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** A copy of a stream in a temporary file, which does not outlive the process. */
public final class Spool implements Content, Closeable {
  private final FileChannel channel;
  private final long size;

  public Spool(InputStream stream) throws IOException {
    channel =
        FileChannel.open(
            Files.createTempFile("stride-import-", null),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    try {
      size = stream.transferTo(Channels.newOutputStream(channel));
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  FileChannel channel() {
    return channel;
  }

  @Override
  public InputStream open() {
    return new ChannelStream(channel, 0, size);
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
