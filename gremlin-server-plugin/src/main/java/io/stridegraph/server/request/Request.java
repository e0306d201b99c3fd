package io.stridegraph.server.request;

import io.stridegraph.server.query.Refusal;
import io.stridegraph.server.query.RequestOptions;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.jspecify.annotations.Nullable;

/**
 * A request whose arguments have been checked.
 *
 * @param gremlin a String or a Bytecode
 * @param commits whether the server commits after it, as it always does outside a session
 */
record Request(
    UUID id,
    Map<String, Object> arguments,
    Object gremlin,
    @Nullable String language,
    Map<String, Object> parameters,
    @Nullable String session,
    boolean commits,
    int batchSize,
    RequestOptions options) {
  private static final int DEFAULT_BATCH_SIZE = 64;
  private static final int MAX_BATCH_SIZE = 10_000;

  /**
   * With this the Java driver tests a server, on a connection of its own but in the session's name.
   * It must not take the session over, or be refused for the session's sake.
   */
  private static final String PROBE = "''";

  static Request from(RequestMessage message) {
    Map<String, Object> arguments = message.getArgs();
    Object gremlin = arguments.get(Tokens.ARGS_GREMLIN);
    if (!(gremlin instanceof String || gremlin instanceof Bytecode)) {
      throw Refusal.invalid(
          "The request needs the argument \"gremlin\", with a script or bytecode.");
    }
    for (Object source : map(arguments, Tokens.ARGS_ALIASES).values()) {
      if (!"g".equals(source)) {
        throw Refusal.invalid(
            "The traversal source \"%s\" does not exist. This server has one: g."
                .formatted(source));
      }
    }
    String session = gremlin.equals(PROBE) ? null : sessionOf(message);
    Number batchSize = optional(arguments, Tokens.ARGS_BATCH_SIZE, Number.class);
    return new Request(
        message.getRequestId(),
        arguments,
        gremlin,
        optional(arguments, Tokens.ARGS_LANGUAGE, String.class),
        map(arguments, Tokens.ARGS_BINDINGS),
        session,
        session == null || Boolean.TRUE.equals(arguments.get(Tokens.ARGS_MANAGE_TRANSACTION)),
        batchSize == null
            ? DEFAULT_BATCH_SIZE
            : Math.max(1, Math.min(batchSize.intValue(), MAX_BATCH_SIZE)),
        RequestOptions.from(arguments));
  }

  static @Nullable String sessionOf(RequestMessage message) {
    Object session = message.getArgs().get(Tokens.ARGS_SESSION);
    if (session == null && "session".equals(message.getProcessor())) {
      throw Refusal.invalid("A request to the session processor needs the argument \"session\".");
    }
    return session == null ? null : session.toString();
  }

  private static Map<String, Object> map(Map<String, Object> arguments, String name) {
    Map<?, ?> given = optional(arguments, name, Map.class);
    Map<String, Object> map = new HashMap<>();
    if (given != null) {
      given.forEach((key, value) -> map.put(String.valueOf(key), value));
    }
    return map;
  }

  private static <T> @Nullable T optional(
      Map<String, Object> arguments, String name, Class<T> type) {
    Object value = arguments.get(name);
    if (value != null && !type.isInstance(value)) {
      throw Refusal.invalid(
          "The argument \"%s\" must be a %s.".formatted(name, type.getSimpleName()));
    }
    return type.cast(value);
  }
}
