package io.stridegraph.server.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.channel.Channel;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.stridegraph.server.auth.Accounts;
import io.stridegraph.server.auth.OwnerLogin;
import io.stridegraph.server.auth.User;
import io.stridegraph.server.query.Refusal;
import java.util.Base64;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Checks credentials. Hashing runs on one thread of its own, so wrong passwords take at most a core
 * and never delay users who are known already. Callbacks run on the channel's event loop.
 */
public final class Logins implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Logins.class);
  private static final int MAX_WAITING = 256;
  private static final String BASIC = "Basic ";

  private final Accounts accounts;
  private final ExecutorService hasher =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MAX_WAITING),
          new DefaultThreadFactory("stride-login", true));

  public Logins(Accounts accounts) {
    this.accounts = accounts;
  }

  /** Returns who a connection's requests now run as; nothing where it has to log in first. */
  Optional<User> current(@Nullable User login) {
    return accounts.current(login == null ? User.ANONYMOUS : login);
  }

  /** Checks an HTTP {@code Authorization} header. */
  void basic(
      @Nullable String header,
      Channel channel,
      Consumer<User> accepted,
      Consumer<Refusal> refused) {
    boolean isBasic = header != null && header.regionMatches(true, 0, BASIC, 0, BASIC.length());
    String[] parts =
        decode(header != null && isBasic ? header.substring(BASIC.length()) : "").split(":", 2);
    // An owner's login is always checked: from another network namespace, the address that came
    // with it may lead to another server.
    if (!accounts.areRequired() && !parts[0].equals(OwnerLogin.USER)) {
      accepted.accept(User.ANONYMOUS);
    } else if (parts.length == 2) {
      check(parts[0], parts[1], channel, accepted, refused);
    } else {
      refused.accept(
          unauthorized(
              "This server needs a user name and a password. Send them by Basic authentication."));
    }
  }

  /** Checks a SASL PLAIN message: an identity that is ignored, the name and the password. */
  void sasl(
      @Nullable Object message,
      Channel channel,
      Consumer<User> accepted,
      Consumer<Refusal> refused) {
    String[] parts = decode(String.valueOf(message)).split("\0", -1);
    if (parts.length == 3) {
      check(parts[1], parts[2], channel, accepted, refused);
    } else {
      refused.accept(
          unauthorized("This server needs a user name and a password. Send them by SASL PLAIN."));
    }
  }

  @Override
  public void close() {
    hasher.shutdownNow();
  }

  private void check(
      String name,
      String password,
      Channel channel,
      Consumer<User> accepted,
      Consumer<Refusal> refused) {
    Optional<User> known = accounts.recognize(name, password);
    if (known.isPresent()) {
      accepted.accept(known.get());
      return;
    }
    try {
      hasher.execute(
          () -> {
            if (channel.isActive()) {
              // A pool's connections log in together, and only the first has to pay for the hash.
              Optional<User> user =
                  accounts.recognize(name, password).or(() -> accounts.verify(name, password));
              channel
                  .eventLoop()
                  .execute(
                      () -> user.ifPresentOrElse(accepted, () -> refused.accept(wrong(channel))));
            }
          });
    } catch (RejectedExecutionException e) {
      refused.accept(
          new Refusal(
              ResponseStatusCode.TOO_MANY_REQUESTS,
              "Too many logins are waiting. Try again later."));
    }
  }

  private static Refusal wrong(Channel channel) {
    // Not the name: people type their password in its place.
    LOG.warn("A login from {} failed.", channel.remoteAddress());
    return unauthorized("The user name or the password is wrong.");
  }

  private static Refusal unauthorized(String message) {
    return new Refusal(ResponseStatusCode.UNAUTHORIZED, message);
  }

  private static String decode(String base64) {
    try {
      return new String(
          Base64.getDecoder().decode(base64.strip().replace('-', '+').replace('_', '/')), UTF_8);
    } catch (IllegalArgumentException e) {
      return "";
    }
  }
}
