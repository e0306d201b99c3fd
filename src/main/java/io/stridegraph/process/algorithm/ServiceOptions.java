package io.stridegraph.process.algorithm;

import io.stridegraph.config.Nearest;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.tinkerpop.gremlin.process.traversal.step.GValue;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;

/** The options of one call, checked as they are read. */
public final class ServiceOptions {
  private static final int MAX_SHOWN_CHARS = 80;

  private final String service;
  private final Map<?, ?> given;

  ServiceOptions(String service, Set<String> known, Map<?, ?> given) {
    this.service = service;
    this.given = given;
    for (Object name : given.keySet()) {
      if (!(name instanceof String) || !known.contains(name)) {
        throw error(
            "there is no option %s. Did you mean '%s'? The options are %s."
                .formatted(
                    describe(name),
                    Nearest.of(String.valueOf(name), known),
                    String.join(", ", new TreeSet<>(known))));
      }
    }
  }

  public boolean has(String name) {
    return get(name) != null;
  }

  public @Nullable Object get(String name) {
    Object value = given.get(name);
    return value instanceof GValue<?> variable ? variable.get() : value;
  }

  public String text(String name) {
    if (get(name) instanceof String text) {
      return text;
    }
    throw wrong(name, "a string");
  }

  /** One string or several; none if the option is not given. */
  public String[] texts(String name) {
    Object value = get(name);
    if (value == null) {
      return new String[0];
    }
    Collection<?> values = value instanceof Collection<?> several ? several : List.of(value);
    if (values.isEmpty() || !values.stream().allMatch(String.class::isInstance)) {
      throw wrong(name, "a string or a list of at least one");
    }
    return values.toArray(String[]::new);
  }

  /** A number from 0 to a limit. */
  public double number(String name, double otherwise, double limit) {
    if (!has(name)) {
      return otherwise;
    }
    if (get(name) instanceof Number number
        && number.doubleValue() >= 0
        && number.doubleValue() <= limit) {
      return number.doubleValue();
    }
    throw wrong(
        name,
        Double.isInfinite(limit) ? "a number, 0 or more" : "a number from 0 to " + (long) limit);
  }

  public long wholeNumber(String name, long otherwise) {
    if (!has(name)) {
      return otherwise;
    }
    if (get(name) instanceof Number number
        && number.doubleValue() >= 0
        && number.doubleValue() % 1 == 0) {
      return (long) number.doubleValue();
    }
    throw wrong(name, "a whole number, 0 or more");
  }

  /** A {@link Direction} or its name; OUT if the option is not given. */
  public Direction direction(String name) {
    return switch (has(name) ? String.valueOf(get(name)).toLowerCase(Locale.ROOT) : "out") {
      case "out" -> Direction.OUT;
      case "in" -> Direction.IN;
      case "both" -> Direction.BOTH;
      default -> throw wrong(name, "OUT, IN or BOTH");
    };
  }

  public IllegalArgumentException wrong(String name, String expected) {
    return error(
        has(name)
            ? "the option '%s' must be %s, not %s.".formatted(name, expected, describe(get(name)))
            : "the option '%s' is missing. It must be %s.".formatted(name, expected));
  }

  public IllegalArgumentException error(String message) {
    return new IllegalArgumentException(service + ": " + message);
  }

  /** A user's value for a message. */
  public static String describe(@Nullable Object value) {
    String text = String.valueOf(value);
    String shown =
        text.length() > MAX_SHOWN_CHARS ? text.substring(0, MAX_SHOWN_CHARS) + "..." : text;
    return value instanceof String ? "'" + shown + "'" : shown;
  }
}
