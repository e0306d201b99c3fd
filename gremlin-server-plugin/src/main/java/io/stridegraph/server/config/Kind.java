package io.stridegraph.server.config;

import io.stridegraph.config.ByteSize;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The forms that a setting's value can have. */
enum Kind {
  TEXT("text"),
  FLAG("true or false"),
  PORT("a port from 0 to 65535"),
  COUNT("a whole number from 1 up"),
  COUNT_OR_ZERO("a whole number from 0 up"),
  SIZE("a size from 1k to 1g, such as 512k or 10m"),
  DURATION("a time with its unit, such as 500ms, 30s, 5m or 1h");

  private static final Pattern QUANTITY = Pattern.compile("(\\d{1,9})\\s*([a-z]*)");
  private static final Map<String, Long> NO_UNIT = Map.of("", 1L);

  private static final Map<String, Long> MILLIS =
      Map.of("ms", 1L, "s", 1_000L, "m", 60_000L, "h", 3_600_000L);
  private static final long MAX_MILLIS = Duration.ofDays(3650).toMillis();

  private final String expectation;

  Kind(String expectation) {
    this.expectation = expectation;
  }

  String expectation() {
    return expectation;
  }

  /** Returns a String, Boolean, Integer or Duration, or nothing where the text has another form. */
  Optional<?> parse(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    return switch (this) {
      case TEXT -> Optional.of(text);
      case FLAG ->
          Optional.of(lower)
              .filter(t -> t.equals("true") || t.equals("false"))
              .map(Boolean::valueOf);
      case PORT -> quantity(lower, NO_UNIT, 0, 65_535).map(Long::intValue);
      case COUNT -> quantity(lower, NO_UNIT, 1, Integer.MAX_VALUE).map(Long::intValue);
      case COUNT_OR_ZERO -> quantity(lower, NO_UNIT, 0, Integer.MAX_VALUE).map(Long::intValue);
      case SIZE ->
          ByteSize.parse(text).stream()
              .filter(bytes -> bytes >= 1 << 10 && bytes <= 1 << 30)
              .mapToObj(Math::toIntExact)
              .findAny();
      case DURATION -> quantity(lower, MILLIS, 1, MAX_MILLIS).map(Duration::ofMillis);
    };
  }

  private static Optional<Long> quantity(String text, Map<String, Long> units, long min, long max) {
    Matcher parts = QUANTITY.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    return Optional.ofNullable(units.get(parts.group(2)))
        .map(unit -> unit * Long.parseLong(parts.group(1)))
        .filter(value -> value >= min && value <= max);
  }
}
