package io.stridegraph.server.query;

import java.util.Map;
import org.apache.tinkerpop.gremlin.util.Tokens;

/**
 * The options that a client can set in a request's arguments or with {@code g.with(key, value)}.
 *
 * @param timeoutMillis {@link Long#MAX_VALUE} where the client leaves it to the server
 * @param referencesOnly whether elements are sent without their properties
 */
public record RequestOptions(long timeoutMillis, boolean referencesOnly) {
  public static RequestOptions from(Map<?, ?> options) {
    Object timeout = options.get(Tokens.ARGS_EVAL_TIMEOUT);
    if (timeout != null && !(timeout instanceof Number)) {
      throw Refusal.invalid(Tokens.ARGS_EVAL_TIMEOUT + " must be a number of milliseconds.");
    }
    return new RequestOptions(
        timeout instanceof Number millis && millis.longValue() > 0
            ? millis.longValue()
            : Long.MAX_VALUE,
        Tokens.MATERIALIZE_PROPERTIES_TOKENS.equals(
            options.get(Tokens.ARGS_MATERIALIZE_PROPERTIES)));
  }

  public RequestOptions and(RequestOptions other) {
    return new RequestOptions(
        Math.min(timeoutMillis, other.timeoutMillis), referencesOnly || other.referencesOnly);
  }
}
