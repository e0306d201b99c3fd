package io.stridegraph.server.net;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.stridegraph.server.query.Refusal;
import io.stridegraph.server.request.Original;
import io.stridegraph.server.request.Responder;
import io.stridegraph.server.wire.Format;
import io.stridegraph.server.wire.Formats;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.process.remote.traversal.DefaultRemoteTraverser;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.apache.tinkerpop.gremlin.util.ser.SerTokens;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;
import org.apache.tinkerpop.shaded.jackson.databind.node.JsonNodeFactory;
import org.apache.tinkerpop.shaded.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;

/** Writes the one response to an HTTP request. It is set up before the request is handed on. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close ends the connection.
final class HttpResponder implements Responder {
  private final Channel channel;
  private final Runnable afterwards;
  private final boolean isPost;
  private final @Nullable String allowedOrigin;
  private boolean keepAlive;
  private String contentType = SerTokens.MIME_JSON;
  private @Nullable Format format;
  private @Nullable UUID requestId;
  private @Nullable HttpResponseStatus refusalStatus;
  private boolean wrapsInTraversers;
  private @Nullable Original original;

  HttpResponder(
      Channel channel, FullHttpRequest request, OriginPolicy origins, Runnable afterwards) {
    this.channel = channel;
    this.afterwards = afterwards;
    this.isPost = request.method().equals(HttpMethod.POST);
    this.allowedOrigin = origins.allowedOrigin(request.headers()).orElse(null);
    this.keepAlive = HttpUtil.isKeepAlive(request);
  }

  void closeAfterwards() {
    keepAlive = false;
  }

  /** Sets the status of the coming refusal, where HTTP has a better one than Gremlin. */
  void refuseWith(HttpResponseStatus status) {
    refusalStatus = status;
  }

  void answerIn(String mediaType, Format chosen) {
    contentType = mediaType;
    format = chosen;
  }

  void answers(RequestMessage message) {
    requestId = message.getRequestId();
    wrapsInTraversers = expectsTraversers(message);
  }

  /** Over HTTP the Java driver sends a traversal as a script, and still expects traversers back. */
  static boolean expectsTraversers(RequestMessage message) {
    return message.getOp().equals(Tokens.OPS_BYTECODE)
        && message.getArgs().get(Tokens.ARGS_GREMLIN) instanceof String;
  }

  static ResponseMessage inTraversers(ResponseMessage message) {
    return message.getResult().getData() instanceof List<?> results
        ? ResponseMessage.build(message.getRequestId())
            .result(
                results.stream()
                    .map(result -> new DefaultRemoteTraverser<Object>(result, 1))
                    .toList())
            .create()
        : message;
  }

  /** Keeps the body for forwarding. The format of the answer has been chosen. */
  void keepOriginal(Formats formats, @Nullable Format ofBody, ByteBuf body) {
    original =
        new Original(
            ofBody == null ? Original.PLAIN_JSON : formats.nameOf(ofBody),
            ByteBufUtil.getBytes(body),
            formats.nameOf(Objects.requireNonNull(format)),
            true);
  }

  @Override
  public @Nullable Original original() {
    return original;
  }

  void reply(HttpReply reply) {
    reply(reply, Map.of());
  }

  void reply(HttpReply reply, Map<String, String> headers) {
    FullHttpResponse response =
        response(
            HttpResponseStatus.valueOf(reply.status()), reply.contentType(), utf8(reply.body()));
    headers.forEach(response.headers()::set);
    write(response);
  }

  void answerPreflight() {
    FullHttpResponse response = response(HttpResponseStatus.OK, contentType, Unpooled.EMPTY_BUFFER);
    response
        .headers()
        .set(HttpHeaderNames.ACCESS_CONTROL_ALLOW_HEADERS, "authorization, content-type");
    response.headers().set(HttpHeaderNames.ACCESS_CONTROL_ALLOW_METHODS, "GET, POST");
    write(response);
  }

  @Override
  public Object connection() {
    return channel;
  }

  @Override
  public boolean takesBatches() {
    return false;
  }

  @Override
  public boolean allowsWrites() {
    return isPost;
  }

  @Override
  public boolean isBackedUp() {
    return false;
  }

  @Override
  public ByteBuf encode(ResponseMessage message) throws SerializationException {
    ResponseMessage sent = wrapsInTraversers ? inTraversers(message) : message;
    return Objects.requireNonNull(format).encode(sent, channel.alloc());
  }

  @Override
  public void send(ByteBuf message) {
    write(response(HttpResponseStatus.OK, contentType, message));
  }

  @Override
  public void refuse(Refusal refusal) {
    ResponseStatusCode code = refusal.status();
    boolean retryable =
        code == ResponseStatusCode.SERVER_ERROR_TEMPORARY
            || code == ResponseStatusCode.TOO_MANY_REQUESTS;
    ObjectNode body = JsonNodeFactory.instance.objectNode();
    body.put("message", refusal.getMessage())
        .put("code", code.getValue())
        .put("retryable", retryable);
    if (requestId != null) {
      body.put(Tokens.REQUEST_ID, requestId.toString());
    }
    FullHttpResponse response =
        response(
            refusalStatus == null ? statusOf(code) : refusalStatus,
            SerTokens.MIME_JSON,
            utf8(body.toString()));
    if (code == ResponseStatusCode.UNAUTHORIZED) {
      response
          .headers()
          .set(HttpHeaderNames.WWW_AUTHENTICATE, "Basic realm=\"Stride\", charset=\"UTF-8\"");
    }
    write(response);
  }

  private static HttpResponseStatus statusOf(ResponseStatusCode code) {
    return switch (code) {
      case UNAUTHORIZED, FORBIDDEN, TOO_MANY_REQUESTS ->
          HttpResponseStatus.valueOf(code.getValue());
      case REQUEST_ERROR_MALFORMED_REQUEST,
          REQUEST_ERROR_INVALID_REQUEST_ARGUMENTS,
          SERVER_ERROR_EVALUATION ->
          HttpResponseStatus.BAD_REQUEST;
      case SERVER_ERROR_TEMPORARY -> HttpResponseStatus.SERVICE_UNAVAILABLE;
      case SERVER_ERROR_TIMEOUT -> HttpResponseStatus.GATEWAY_TIMEOUT;
      default -> HttpResponseStatus.INTERNAL_SERVER_ERROR;
    };
  }

  private FullHttpResponse response(HttpResponseStatus status, String type, ByteBuf body) {
    FullHttpResponse response = new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, body);
    response
        .headers()
        .set(HttpHeaderNames.CONTENT_TYPE, type)
        .set(HttpHeaderNames.CONTENT_LENGTH, body.readableBytes())
        .set(HttpHeaderNames.CONNECTION, keepAlive ? "keep-alive" : "close")
        .set(HttpHeaderNames.CACHE_CONTROL, "no-store")
        .set("x-content-type-options", "nosniff");
    if (allowedOrigin != null) {
      response.headers().set(HttpHeaderNames.ACCESS_CONTROL_ALLOW_ORIGIN, allowedOrigin);
    }
    return response;
  }

  private void write(FullHttpResponse response) {
    channel
        .writeAndFlush(response)
        .addListener(
            written -> {
              if (keepAlive && written.isSuccess()) {
                afterwards.run();
              } else {
                channel.close();
              }
            });
  }

  private static ByteBuf utf8(String text) {
    return Unpooled.copiedBuffer(text, StandardCharsets.UTF_8);
  }
}
