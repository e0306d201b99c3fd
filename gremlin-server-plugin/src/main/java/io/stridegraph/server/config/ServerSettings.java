package io.stridegraph.server.config;

import static java.util.Objects.requireNonNull;

import io.stridegraph.config.Nearest;
import io.stridegraph.error.StrideException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A checked value for each {@link ServerSetting}. Immutable. */
public final class ServerSettings {
  private final Map<ServerSetting, String> texts = new EnumMap<>(ServerSetting.class);
  private final Map<ServerSetting, Object> values = new EnumMap<>(ServerSetting.class);

  /**
   * Takes the given values, by their full keys, over the defaults.
   *
   * @throws StrideException for an unknown key or a value of the wrong form
   */
  public ServerSettings(Map<String, String> given) {
    for (ServerSetting setting : ServerSetting.values()) {
      set(setting, setting.defaultValue());
    }
    given.forEach((key, text) -> set(named(key), text.strip()));
  }

  public String text(ServerSetting setting) {
    return requireNonNull(texts.get(setting));
  }

  public boolean flag(ServerSetting setting) {
    return (Boolean) value(setting);
  }

  /** Returns a count, a port, or a size in bytes. */
  public int number(ServerSetting setting) {
    return (Integer) value(setting);
  }

  public Duration duration(ServerSetting setting) {
    return (Duration) value(setting);
  }

  public Optional<Path> path(ServerSetting setting) {
    return Optional.of(text(setting)).filter(text -> !text.isEmpty()).map(Path::of);
  }

  /** Returns the items between commas, in lower case. */
  public List<String> list(ServerSetting setting) {
    return Arrays.stream(text(setting).toLowerCase(Locale.ROOT).split(","))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  /** Names a setting with its value, for the message of a request that went past it. */
  public String describe(ServerSetting setting) {
    return setting.key() + "=" + text(setting);
  }

  private Object value(ServerSetting setting) {
    return requireNonNull(values.get(setting));
  }

  private void set(ServerSetting setting, String text) {
    Optional<?> value = setting.kind().parse(text);
    if (value.isEmpty()) {
      throw new StrideException(
          "%s is \"%s\", but must be %s."
              .formatted(setting.key(), text, setting.kind().expectation()));
    }
    texts.put(setting, text);
    values.put(setting, value.get());
  }

  private static ServerSetting named(String key) {
    List<String> keys = Arrays.stream(ServerSetting.values()).map(ServerSetting::key).toList();
    if (!keys.contains(key)) {
      throw new StrideException(
          "%s is not a setting. Did you mean %s?".formatted(key, Nearest.of(key, keys)));
    }
    return ServerSetting.values()[keys.indexOf(key)];
  }
}
