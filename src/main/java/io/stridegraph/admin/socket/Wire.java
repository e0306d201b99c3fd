package io.stridegraph.admin.socket;

import io.stridegraph.value.Values;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/**
 * One end of a connection. A message is a length and an encoded list, whose first item says what it
 * is. Every wait has a limit, so that a stopped process cannot hold the other's snapshot for ever.
 */
public final class Wire implements Closeable {
  // What a client sends, with the version of the format: once, to begin.
  static final String PAGES = "pages";
  static final String CHECK = "check";
  static final String INFO = "info";

  // What a holder sends: any progress, then the results or a failure.
  static final String PROGRESS = "progress";
  public static final String RESULT = "result";
  public static final String FAILURE = "failure";
  static final String NOT_OFFERED = "not offered";

  private final SocketChannel channel;
  private final Selector selector;
  private Duration patience;

  Wire(SocketChannel channel, Duration patience) throws IOException {
    this.channel = channel;
    this.patience = patience;
    channel.configureBlocking(false);
    selector = Selector.open();
  }

  /** Zero waits for as long as the other end is there. */
  public void setPatience(Duration newPatience) {
    patience = newPatience;
  }

  public void send(Object... items) throws IOException {
    byte[] body = Values.encode(Arrays.asList(items));
    ByteBuffer message = ByteBuffer.allocate(Integer.BYTES + body.length);
    message.putInt(body.length).put(body).flip();
    while (message.hasRemaining()) {
      if (channel.write(message) == 0) {
        await(SelectionKey.OP_WRITE);
      }
    }
  }

  public List<?> receive() throws IOException {
    int length = read(Integer.BYTES).getInt(0);
    if (length > 0
        && length <= Values.MAX_BYTES
        && Values.decode(read(length).array(), 0) instanceof List<?> items
        && !items.isEmpty()) {
      return items;
    }
    throw new IOException("the other end does not speak Stride's protocol");
  }

  private ByteBuffer read(int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    while (buffer.hasRemaining()) {
      int count = channel.read(buffer);
      if (count < 0) {
        throw new EOFException("the connection was closed");
      }
      if (count == 0) {
        await(SelectionKey.OP_READ);
      }
    }
    return buffer;
  }

  private void await(int operation) throws IOException {
    channel.register(selector, operation);
    if (selector.select(key -> {}, patience.toMillis()) == 0) {
      throw Thread.currentThread().isInterrupted()
          ? new InterruptedIOException("the wait was interrupted")
          : new SocketTimeoutException("nothing happened for " + patience.toSeconds() + " seconds");
    }
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      selector.close();
    }
  }
}
