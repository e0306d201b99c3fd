package io.stridegraph.service;

import io.stridegraph.config.Nearest;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;

/** The arguments of one call of a service. Each mistake in them gets an error that names it. */
public final class Arguments {
  private final String service;
  private final Map<String, String> parameters;
  private final Map<?, ?> given;

  /** The parameters are given by name, each with its description. */
  public Arguments(String service, Map<String, String> parameters, Map<?, ?> given) {
    this.service = service;
    this.parameters = parameters;
    // In a script, [label:'x'] has the token T.label for a key, which prints as the plain word.
    Map<String, @Nullable Object> byName = new HashMap<>();
    given.forEach((key, value) -> byName.put(String.valueOf(key), value));
    this.given = byName;
    for (String name : byName.keySet()) {
      if (!parameters.containsKey(name)) {
        throw new IllegalArgumentException(
            service
                + " has no argument '"
                + name
                + "'. "
                + (parameters.isEmpty()
                    ? "It takes none."
                    : "The nearest is '" + Nearest.of(name, parameters.keySet()) + "'."));
      }
    }
  }

  public boolean has(String name) {
    return given.get(name) != null;
  }

  public String text(String name) {
    if (required(name) instanceof CharSequence text) {
      return text.toString();
    }
    throw wrong(name, "a string");
  }

  public @Nullable String optionalText(String name) {
    return given.get(name) == null ? null : text(name);
  }

  public String oneOf(String name, List<String> choices) {
    String text = text(name);
    if (!choices.contains(text)) {
      throw new IllegalArgumentException(
          "%s takes one of %s for '%s', not '%s'. The nearest is '%s'."
              .formatted(service, choices, name, text, Nearest.of(text, choices)));
    }
    return text;
  }

  /** One string stands for a list of one. */
  public List<String> texts(String name) {
    Object value = required(name);
    Collection<?> items =
        value instanceof Collection<?> several
            ? several
            : value instanceof Object[] array ? Arrays.asList(array) : List.of(value);
    if (!items.stream().allMatch(CharSequence.class::isInstance)) {
      throw wrong(name, "a list of strings");
    }
    return items.stream().map(String::valueOf).toList();
  }

  /** False if left out. */
  public boolean flag(String name) {
    Object value = given.get(name);
    if (value != null && !(value instanceof Boolean)) {
      throw wrong(name, "true or false");
    }
    return Boolean.TRUE.equals(value);
  }

  /** At least one string, or none if left out. */
  public String[] optionalTexts(String name) {
    String[] texts = has(name) ? texts(name).toArray(String[]::new) : new String[0];
    if (has(name) && texts.length == 0) {
      throw wrong(name, "at least one string");
    }
    return texts;
  }

  /** A number from 0 to a limit. */
  public double number(String name, double otherwise, double limit) {
    if (!has(name)) {
      return otherwise;
    }
    if (required(name) instanceof Number number
        && number.doubleValue() >= 0
        && number.doubleValue() <= limit) {
      return number.doubleValue();
    }
    throw wrong(
        name,
        Double.isInfinite(limit) ? "a number of 0 or more" : "a number from 0 to " + (long) limit);
  }

  public long wholeNumber(String name, long otherwise) {
    if (!has(name)) {
      return otherwise;
    }
    if (required(name) instanceof Number number
        && number.doubleValue() >= 0
        && number.doubleValue() % 1 == 0) {
      return (long) number.doubleValue();
    }
    throw wrong(name, "a whole number of 0 or more");
  }

  /** A {@link Direction} or its name; OUT if left out. */
  public Direction direction(String name) {
    return switch (has(name) ? required(name).toString().toLowerCase(Locale.ROOT) : "out") {
      case "out" -> Direction.OUT;
      case "in" -> Direction.IN;
      case "both" -> Direction.BOTH;
      default -> throw wrong(name, "OUT, IN or BOTH");
    };
  }

  /** Any other mistake, in words that follow the service's name. */
  public IllegalArgumentException error(String message) {
    return new IllegalArgumentException(service + " " + message);
  }

  public Object required(String name) {
    Object value = given.get(name);
    if (value == null) {
      throw new IllegalArgumentException(
          service + " needs the argument '" + name + "': " + parameters.get(name) + ".");
    }
    return value;
  }

  public IllegalArgumentException wrong(String name, String expected) {
    Object value = required(name);
    return new IllegalArgumentException(
        "%s takes %s for '%s', not the %s %s."
            .formatted(service, expected, name, value.getClass().getSimpleName(), value));
  }
}
