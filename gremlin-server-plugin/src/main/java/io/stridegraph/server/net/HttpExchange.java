package io.stridegraph.server.net;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.codec.http.TooLongHttpContentException;
import io.stridegraph.server.auth.User;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.query.ErrorText;
import io.stridegraph.server.query.Refusal;
import io.stridegraph.server.wire.Format;
import io.stridegraph.server.wire.Formats;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.apache.tinkerpop.gremlin.util.ser.SerTokens;

/** Decides what one HTTP request is, and sends it on. Runs on the connection's event loop. */
final class HttpExchange {
  private final Services services;
  private final ChannelHandlerContext context;
  private final FullHttpRequest request;
  private final HttpResponder responder;
  private final QueryStringDecoder url;

  HttpExchange(
      Services services,
      ChannelHandlerContext context,
      FullHttpRequest request,
      HttpResponder responder) {
    this.services = services;
    this.context = context;
    this.request = request;
    this.responder = responder;
    this.url = QueryStringDecoder.builder().semicolonIsNormalChar(true).build(request.uri());
  }

  void start(boolean surplus) {
    guarded(
        () -> {
          if (surplus) {
            responder.closeAfterwards();
            throw Refusal.busy(
                "Too many connections are open",
                services.settings(),
                ServerSetting.MAX_CONNECTIONS);
          }
          requireWellFormed();
          route(url.rawPath());
        });
  }

  private void requireWellFormed() {
    Throwable failure = request.decoderResult().cause();
    if (failure instanceof TooLongHttpContentException) {
      responder.refuseWith(HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE);
      throw Refusal.tooLarge(services.settings());
    } else if (failure != null) {
      responder.closeAfterwards();
      throw Refusal.invalid("The request is not valid HTTP: " + ErrorText.of(failure));
    }
  }

  private void route(String path) {
    Supplier<HttpReply> open = services.openRoutes().get(path);
    if (open != null) {
      responder.reply(open.get());
      return;
    }
    if (ExplorerFiles.covers(path)) {
      // A link on any other page may lead here.
      services.origins().checkHost(request.headers());
      serveExplorer(path);
      return;
    }
    services.origins().check(request.headers());
    Supplier<HttpReply> route = services.guardedRoutes().get(path);
    if (request.method().equals(HttpMethod.OPTIONS)) {
      responder.answerPreflight();
    } else if (route != null) {
      logIn(user -> responder.reply(route.get()));
    } else if (!path.equals("/") && !path.equals("/gremlin")) {
      responder.refuseWith(HttpResponseStatus.NOT_FOUND);
      throw Refusal.invalid("There is nothing at " + path + ". Send queries to /gremlin.");
    } else if (!request
        .headers()
        .containsValue(HttpHeaderNames.UPGRADE, HttpHeaderValues.WEBSOCKET, true)) {
      logIn(this::query);
    } else if (request.headers().contains(HttpHeaderNames.AUTHORIZATION)) {
      logIn(user -> WebSocketConnection.upgrade(context, request, services, user));
    } else {
      WebSocketConnection.upgrade(context, request, services, null);
    }
  }

  private void serveExplorer(String path) {
    if (!services.settings().flag(ServerSetting.EXPLORER)) {
      responder.refuseWith(HttpResponseStatus.NOT_FOUND);
      throw Refusal.invalid("The explorer is turned off by " + ServerSetting.EXPLORER.key() + ".");
    }
    if (!request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD)) {
      responder.refuseWith(HttpResponseStatus.METHOD_NOT_ALLOWED);
      throw Refusal.invalid("The explorer's files are fetched by GET. Send queries to /gremlin.");
    }
    if (path.equals(ExplorerFiles.ROOT)) {
      // Relative, so that it also holds behind a proxy that adds to the path.
      responder.reply(
          HttpReply.text(HttpResponseStatus.FOUND.code(), "See explorer/"),
          Map.of("location", "explorer/"));
      return;
    }
    Optional<HttpReply> file = ExplorerFiles.find(path);
    if (file.isEmpty()) {
      responder.refuseWith(HttpResponseStatus.NOT_FOUND);
      throw Refusal.invalid("The explorer has no file " + path + ".");
    }
    responder.reply(file.get(), ExplorerFiles.headers());
  }

  private void logIn(Consumer<User> then) {
    services
        .logins()
        .basic(
            request.headers().get(HttpHeaderNames.AUTHORIZATION),
            context.channel(),
            user -> guarded(() -> then.accept(user)),
            this::refuse);
  }

  private void query(User user) {
    Activity.noteQuery(context.channel());
    negotiateFormat();
    RequestMessage message;
    if (request.method().equals(HttpMethod.GET)) {
      message = services.plainRequests().fromUrl(url.parameters());
    } else if (request.method().equals(HttpMethod.POST)) {
      message = readBody();
    } else {
      responder.refuseWith(HttpResponseStatus.METHOD_NOT_ALLOWED);
      throw Refusal.invalid("Queries are sent by POST, or by GET if they only read.");
    }
    if (message.getArgs().get(Tokens.ARGS_SESSION) != null) {
      throw Refusal.invalid(
          "HTTP has no sessions. Use a WebSocket driver, or put all statements into one script.");
    }
    responder.answers(message);
    services.dispatcher().submit(message, user, responder);
  }

  private RequestMessage readBody() {
    String type = request.headers().get(HttpHeaderNames.CONTENT_TYPE, SerTokens.MIME_JSON);
    Optional<Format> format =
        type.startsWith(SerTokens.MIME_JSON) ? Optional.empty() : services.formats().find(type);
    ByteBuf body = request.content();
    if (format.isPresent() && body.isReadable() && body.getByte(body.readerIndex()) != '{') {
      Formats.readMediaType(body);
    }
    if (services.dispatcher().mayForward()) {
      responder.keepOriginal(services.formats(), format.orElse(null), body);
    }
    return format.isPresent() ? format.get().decode(body) : services.plainRequests().fromJson(body);
  }

  private void negotiateFormat() {
    for (String wish : request.headers().get(HttpHeaderNames.ACCEPT, "*/*").split(",")) {
      String type =
          wish.contains("/*")
              ? SerTokens.MIME_JSON
              : wish.replaceFirst("\\s*;\\s*q=.*", "").strip();
      Optional<Format> format = services.formats().find(type);
      if (format.isPresent()) {
        responder.answerIn(type, format.get());
        return;
      }
    }
    responder.refuseWith(HttpResponseStatus.NOT_ACCEPTABLE);
    throw Refusal.invalid(
        "The Accept header names no format of this server. Use one of " + Formats.NAMES + ".");
  }

  private void guarded(Runnable work) {
    if (!context.channel().isActive()) {
      return;
    }
    try {
      work.run();
    } catch (Refusal refusal) {
      refuse(refusal);
    } catch (IllegalArgumentException e) {
      refuse(Refusal.invalid(ErrorText.of(e)));
    } catch (RuntimeException e) {
      refuse(new Refusal(ResponseStatusCode.SERVER_ERROR, ErrorText.of(e)));
    }
  }

  private void refuse(Refusal refusal) {
    services.dispatcher().refuse(responder, refusal);
  }
}
