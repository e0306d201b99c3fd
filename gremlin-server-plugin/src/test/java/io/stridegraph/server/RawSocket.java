package io.stridegraph.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.apache.tinkerpop.shaded.jackson.databind.node.ObjectNode;

/**
 * A WebSocket with no driver on it, for what a driver would not do: send bad bytes, or just vanish.
 */
public final class RawSocket implements AutoCloseable {
  private final BlockingQueue<String> received = new LinkedBlockingQueue<>();
  private final WebSocket socket;

  private volatile boolean reading = true;

  RawSocket(TestServer server, String... headerAndValue) {
    this(server.server().url(), headerAndValue);
  }

  public RawSocket(String url, String... headerAndValue) {
    WebSocket.Builder builder = HttpClient.newHttpClient().newWebSocketBuilder();
    if (headerAndValue.length > 0) {
      builder.header(headerAndValue[0], headerAndValue[1]);
    }
    socket = builder.buildAsync(URI.create(url), new Receiver()).join();
  }

  void send(String script, String session) {
    ObjectNode request = new ObjectMapper().createObjectNode();
    request
        .put("requestId", UUID.randomUUID().toString())
        .put("op", "eval")
        .put("processor", session == null ? "" : "session");
    request.putObject("args").put("gremlin", script).put("session", session);
    socket.sendText(request.toString(), true).join();
  }

  public String ask(String script, String session) throws InterruptedException {
    send(script, session);
    return receive();
  }

  String closeSession(String session) throws InterruptedException {
    String request =
        "{\"requestId\": \"%s\", \"op\": \"close\", \"processor\": \"session\", \"args\": {\"session\": \"%s\"}}";
    socket.sendText(request.formatted(UUID.randomUUID(), session), true).join();
    return receive();
  }

  String askInBinary(String mediaType, ByteBuffer request) throws InterruptedException {
    ByteBuffer frame = ByteBuffer.allocate(1 + mediaType.length() + request.remaining());
    socket
        .sendBinary(
            frame.put((byte) mediaType.length()).put(mediaType.getBytes(UTF_8)).put(request).flip(),
            true)
        .join();
    return receive();
  }

  void stopReading() {
    reading = false;
  }

  void resumeReading() {
    reading = true;
    socket.request(1);
  }

  String receive() throws InterruptedException {
    return received.poll(1, TimeUnit.MINUTES);
  }

  /** Drops the connection with no goodbye. */
  @Override
  public void close() {
    socket.abort();
  }

  private final class Receiver implements WebSocket.Listener {
    private final StringBuilder message = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      message.append(part);
      if (last) {
        received.add(message.toString());
        message.setLength(0);
      }
      if (reading) {
        from.request(1);
      }
      return null;
    }

    @Override
    public CompletionStage<?> onBinary(WebSocket from, ByteBuffer part, boolean last) {
      return onText(from, UTF_8.decode(part), last);
    }
  }
}
