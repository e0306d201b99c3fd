package io.stridegraph.process.service;

import io.stridegraph.config.Nearest;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    List<?> items =
        value instanceof List<?> list
            ? list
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

  private Object required(String name) {
    Object value = given.get(name);
    if (value == null) {
      throw new IllegalArgumentException(
          service + " needs the argument '" + name + "': " + parameters.get(name) + ".");
    }
    return value;
  }

  private IllegalArgumentException wrong(String name, String expected) {
    Object value = required(name);
    return new IllegalArgumentException(
        "%s takes %s for '%s', not the %s %s."
            .formatted(service, expected, name, value.getClass().getSimpleName(), value));
  }
}
