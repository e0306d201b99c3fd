package io.stridegraph.server.net;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.stridegraph.server.auth.User;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.query.Refusal;
import io.stridegraph.server.request.Responder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/**
 * Holds a WebSocket's requests back until it has logged in. The first is answered with a challenge,
 * the driver sends its credentials, and then all go on or all fail. Runs on the event loop.
 */
final class SaslGate {
  private static final int MAX_WAITING = 1024;

  private record Waiting(RequestMessage request, Responder responder) {}

  private final Services services;
  private final Channel channel;
  private final List<Waiting> waiting = new ArrayList<>();
  private long waitingBytes;
  private boolean checking;
  private @Nullable User login;

  SaslGate(Services services, Channel channel, @Nullable User login) {
    this.services = services;
    this.channel = channel;
    this.login = login;
  }

  void pass(RequestMessage request, int sizeBytes, Responder responder) {
    if (Tokens.OPS_AUTHENTICATION.equals(request.getOp())) {
      logIn(request, responder);
      return;
    }
    Optional<User> user = services.logins().current(login);
    if (user.isPresent() && waiting.isEmpty()) {
      services.dispatcher().submit(request, user.get(), responder);
    } else if (login != null) {
      // Drivers answer a challenge only once on a connection, so they have to open another.
      services
          .dispatcher()
          .refuse(
              responder,
              new Refusal(
                  ResponseStatusCode.UNAUTHORIZED,
                  "The user was removed or has a new password. Log in again."));
      channel.writeAndFlush(new CloseWebSocketFrame()).addListener(ChannelFutureListener.CLOSE);
    } else if (waiting.size() == MAX_WAITING
        || waitingBytes + sizeBytes > services.settings().number(ServerSetting.MAX_REQUEST_SIZE)) {
      services
          .dispatcher()
          .refuse(
              responder,
              new Refusal(
                  ResponseStatusCode.TOO_MANY_REQUESTS,
                  "Too many requests wait for the login. Try again later."));
    } else {
      waiting.add(new Waiting(request, responder));
      waitingBytes += sizeBytes;
      if (waiting.size() == 1) {
        responder.refuse(
            new Refusal(
                ResponseStatusCode.AUTHENTICATE, "This server needs a user name and a password."));
      }
    }
  }

  private void logIn(RequestMessage request, Responder responder) {
    if (checking || waiting.isEmpty()) {
      services
          .dispatcher()
          .refuse(responder, Refusal.invalid("The server did not ask for credentials."));
      return;
    }
    checking = true;
    services
        .logins()
        .sasl(
            request.getArgs().get(Tokens.ARGS_SASL),
            channel,
            user -> {
              login = user;
              release()
                  .forEach(
                      held -> services.dispatcher().submit(held.request(), user, held.responder()));
            },
            refusal ->
                release().forEach(held -> services.dispatcher().refuse(held.responder(), refusal)));
  }

  private List<Waiting> release() {
    // What a connection asked for before it closed must not start a session that nobody would end.
    List<Waiting> released = channel.isActive() ? List.copyOf(waiting) : List.of();
    waiting.clear();
    waitingBytes = 0;
    checking = false;
    return released;
  }
}
