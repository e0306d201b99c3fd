package io.stridegraph.server.net;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.DecoderResult;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.TooLongHttpContentException;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a request's body. One that is too large is passed on as a failure, to be refused in
 * words.
 */
final class HttpBodies extends HttpObjectAggregator {
  HttpBodies(ServerSettings settings) {
    super(settings.number(ServerSetting.MAX_REQUEST_SIZE));
  }

  @Override
  protected @Nullable Object newContinueResponse(
      HttpMessage start, int maxLength, ChannelPipeline pipeline) {
    return HttpUtil.getContentLength(start, -1L) > maxLength
        ? null
        : super.newContinueResponse(start, maxLength, pipeline);
  }

  @Override
  protected void handleOversizedMessage(ChannelHandlerContext context, HttpMessage oversized) {
    FullHttpRequest failed =
        new DefaultFullHttpRequest(oversized.protocolVersion(), HttpMethod.POST, "/");
    // Closing on a client that is still sending would keep it from reading the refusal.
    HttpUtil.setKeepAlive(failed, !HttpUtil.is100ContinueExpected(oversized));
    failed.setDecoderResult(DecoderResult.failure(new TooLongHttpContentException()));
    context.fireChannelRead(failed);
  }
}
