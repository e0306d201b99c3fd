package io.stridegraph.server.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.server.query.Refusal;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;

/** The requests that people write by hand for HTTP: a JSON object, or the parameters of a URL. */
public final class PlainRequests {
  private static final String PARAMETER_PREFIX = Tokens.ARGS_BINDINGS + ".";

  private final JsonTrees trees;

  public PlainRequests(ServerSettings settings) {
    this.trees = new JsonTrees(settings);
  }

  public RequestMessage fromJson(ByteBuf body) {
    try {
      JsonNode tree = trees.read(ByteBufUtil.getBytes(body));
      if (!(tree.isObject() && trees.plain(tree) instanceof Map<?, ?> arguments)) {
        throw Refusal.invalid(
            "The body must be a JSON object, such as {\"gremlin\": \"g.V().count()\"}.");
      }
      return message(arguments);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw Formats.malformed("JSON", e);
    }
  }

  public RequestMessage fromUrl(Map<String, List<String>> query) {
    Map<String, Object> arguments = new HashMap<>();
    Map<String, Object> parameters = new HashMap<>();
    query.forEach(
        (name, values) -> {
          String value = values.get(0);
          if (name.startsWith(PARAMETER_PREFIX)) {
            parameters.put(name.substring(PARAMETER_PREFIX.length()), value);
          } else if (name.equals(Tokens.ARGS_EVAL_TIMEOUT) && value.matches("\\d{1,18}")) {
            arguments.put(name, Long.valueOf(value));
          } else {
            arguments.put(name, value);
          }
        });
    arguments.put(Tokens.ARGS_BINDINGS, parameters);
    return message(arguments);
  }

  private static RequestMessage message(Map<?, ?> arguments) {
    RequestMessage.Builder message = RequestMessage.build(Tokens.OPS_EVAL);
    arguments.forEach((name, value) -> message.addArg(name.toString(), value));
    Object id = arguments.get(Tokens.REQUEST_ID);
    try {
      return (id == null ? message : message.overrideRequestId(UUID.fromString(id.toString())))
          .create();
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid("requestId must be a UUID. Leave it out to get one.");
    }
  }
}
