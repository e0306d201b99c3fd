package io.stridegraph.server.net;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketDecoderConfig;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshaker13;
import io.stridegraph.server.auth.User;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.query.Refusal;
import io.stridegraph.server.request.Original;
import io.stridegraph.server.wire.Format;
import io.stridegraph.server.wire.Formats;
import java.util.Optional;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns the frames of one WebSocket into requests. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close ends the connection.
final class WebSocketConnection extends SimpleChannelInboundHandler<WebSocketFrame> {
  private static final Logger LOG = LoggerFactory.getLogger(WebSocketConnection.class);

  /** A client with this much unread is only piling up answers, and is cut off. */
  private static final long MAX_UNREAD_BYTES = 256L << 20;

  private final Services services;
  private final Formats formats;
  private final SaslGate gate;

  private WebSocketConnection(Services services, Formats formats, SaslGate gate) {
    this.formats = formats;
    this.services = services;
    this.gate = gate;
  }

  /**
   * Answers the handshake and replaces the HTTP handlers. Compression is not offered: it would let
   * a small request grow past any limit.
   */
  static void upgrade(
      ChannelHandlerContext http,
      FullHttpRequest request,
      Services services,
      @Nullable User login) {
    int maxBytes = services.settings().number(ServerSetting.MAX_REQUEST_SIZE);
    Channel channel = http.channel();
    // FrameSplitter keeps frames small, so the only limit that counts is on the whole message.
    WebSocketDecoderConfig frames =
        WebSocketDecoderConfig.newBuilder()
            .maxFramePayloadLength(FrameSplitter.MAX_FRAME_BYTES)
            .build();
    new WebSocketServerHandshaker13(request.uri(), null, frames)
        .handshake(channel, request)
        .addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
    WebSocketConnection connection =
        new WebSocketConnection(
            services,
            services.formats().forDriver(request.headers().get(HttpHeaderNames.USER_AGENT)),
            new SaslGate(services, channel, login));
    ChannelPipeline pipeline = channel.pipeline();
    pipeline.addBefore("wsdecoder", null, new FrameSplitter());
    pipeline.addLast(connection.new Messages(maxBytes), connection);
    pipeline.remove(http.handler());
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
    if (context.channel().bytesBeforeWritable() > MAX_UNREAD_BYTES) {
      context.close();
    } else if (frame instanceof PingWebSocketFrame) {
      context.writeAndFlush(
          new PongWebSocketFrame(frame.content().retain()), context.voidPromise());
    } else if (frame instanceof CloseWebSocketFrame) {
      context.writeAndFlush(frame.retain()).addListener(ChannelFutureListener.CLOSE);
    } else if (!(frame instanceof PongWebSocketFrame)) {
      // A message in one frame has passed the aggregator unmeasured.
      receive(
          context.channel(),
          frame,
          frame.content().readableBytes()
              <= services.settings().number(ServerSetting.MAX_REQUEST_SIZE));
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    LOG.debug("Closing {} after {}", context.channel(), cause.getClass());
    context.close();
  }

  private void receive(Channel channel, WebSocketFrame frame, boolean fits) {
    boolean binary = !(frame instanceof TextWebSocketFrame);
    ByteBuf bytes = frame.content().duplicate();
    Optional<Format> named =
        binary ? formats.find(Formats.readMediaType(bytes)) : Optional.of(formats.json());
    Format format = named.orElse(formats.json());
    RequestMessage request;
    Original original = null;
    try {
      if (named.isEmpty()) {
        throw Refusal.invalid(
            "The request is in no format of this server. Use one of " + Formats.NAMES + ".");
      } else if (!fits) {
        throw Refusal.tooLarge(services.settings());
      }
      if (services.dispatcher().mayForward()) {
        String name = formats.nameOf(format);
        original = new Original(name, ByteBufUtil.getBytes(bytes), name, false);
      }
      request = format.decode(bytes);
    } catch (Refusal refusal) {
      services
          .dispatcher()
          .refuse(
              new WebSocketResponder(
                  channel, format, binary, format.requestId(bytes).orElse(null), null),
              refusal);
      return;
    }
    Activity.noteQuery(channel);
    gate.pass(
        request,
        bytes.readableBytes(),
        new WebSocketResponder(channel, format, binary, request.getRequestId(), original));
  }

  /** Joins fragments. Of a message that is too large it keeps the start, which holds the id. */
  private final class Messages extends WebSocketFrameAggregator {
    Messages(int maxBytes) {
      super(maxBytes);
    }

    @Override
    protected void handleOversizedMessage(ChannelHandlerContext context, WebSocketFrame start) {
      receive(context.channel(), start, false);
    }
  }
}
