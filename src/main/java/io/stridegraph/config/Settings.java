package io.stridegraph.config;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.configuration2.Configuration;

/** The checked values of all {@link Setting}s. A wrong one is an IllegalArgumentException. */
public record Settings(
    Path directory,
    boolean createIfMissing,
    boolean readOnly,
    long cacheSizeBytes,
    long maxTransactionBytes,
    long maxSnapshotBytes,
    long checkpointBytes,
    int maxRetries,
    Isolation isolation,
    boolean allowNullPropertyValues,
    String defaultCardinality,
    long maxQueryBytes,
    boolean compiler,
    boolean columns) {

  private static final long MIN_SIZE_BYTES = 16 << 10;
  private static final long MEBIBYTE = 1 << 20;

  /** The defaults for a database in the given directory. */
  public static Settings of(Path directory) {
    return of(Map.of(Setting.DIRECTORY.key(), directory));
  }

  public static Settings of(Configuration configuration) {
    Map<String, Object> values = new HashMap<>();
    configuration.getKeys().forEachRemaining(key -> values.put(key, text(configuration, key)));
    return of(values);
  }

  /** Reads the keys under {@code stride.} and leaves all others to their owners. */
  public static Settings of(Map<String, ?> values) {
    rejectUnknownKeys(values);
    String directory = text(values, Setting.DIRECTORY);
    if (directory.isBlank()) {
      throw new IllegalArgumentException(
          Setting.DIRECTORY.key() + " is not set. Set it to the directory for the database.");
    }
    return new Settings(
        Path.of(directory),
        flag(values, Setting.CREATE_IF_MISSING),
        flag(values, Setting.READ_ONLY),
        heapSize(values, Setting.CACHE_SIZE),
        heapSize(values, Setting.MAX_TRANSACTION_SIZE),
        size(values, Setting.MAX_SNAPSHOT_SIZE),
        size(values, Setting.CHECKPOINT_SIZE),
        count(values, Setting.MAX_RETRIES),
        Isolation.parse(text(values, Setting.ISOLATION)),
        flag(values, Setting.ALLOW_NULL_PROPERTY_VALUES),
        choice(values, Setting.DEFAULT_CARDINALITY, "single", "list", "set"),
        heapSize(values, Setting.MAX_QUERY_MEMORY),
        flag(values, Setting.COMPILER),
        flag(values, Setting.COLUMNS));
  }

  private static void rejectUnknownKeys(Map<String, ?> values) {
    List<String> known = Arrays.stream(Setting.values()).map(Setting::key).toList();
    for (String key : values.keySet()) {
      if (key.toLowerCase(Locale.ROOT).startsWith(Setting.PREFIX) && !known.contains(key)) {
        throw new IllegalArgumentException(
            "Unknown setting " + key + ". Did you mean " + Nearest.of(key, known) + "?");
      }
    }
  }

  private static String text(Configuration configuration, String key) {
    Object value = configuration.getProperty(key);
    // Only a string is interpolated, and only ours: other keys may hold anything.
    return value instanceof String && key.startsWith(Setting.PREFIX)
        ? configuration.getString(key)
        : String.valueOf(value);
  }

  private static String text(Map<String, ?> values, Setting setting) {
    Object value = values.get(setting.key());
    return value == null ? setting.defaultValue() : value.toString();
  }

  private static String choice(Map<String, ?> values, Setting setting, String... choices) {
    String value = text(values, setting).strip().toLowerCase(Locale.ROOT);
    if (!List.of(choices).contains(value)) {
      throw wrong(values, setting, "Use " + String.join(" or ", choices));
    }
    return value;
  }

  private static boolean flag(Map<String, ?> values, Setting setting) {
    return Boolean.parseBoolean(choice(values, setting, "true", "false"));
  }

  private static int count(Map<String, ?> values, Setting setting) {
    String value = text(values, setting).strip();
    if (!value.matches("\\d{1,9}")) {
      throw wrong(values, setting, "Use a whole number from 0 up");
    }
    return Integer.parseInt(value);
  }

  private static long size(Map<String, ?> values, Setting setting) {
    long bytes = ByteSize.parse(text(values, setting)).orElse(0);
    if (bytes < MIN_SIZE_BYTES) {
      throw wrong(
          values,
          setting,
          "Use a size such as 64m or 2g, and at least " + ByteSize.format(MIN_SIZE_BYTES));
    }
    return bytes;
  }

  private static long heapSize(Map<String, ?> values, Setting setting) {
    return text(values, setting).strip().equals("auto")
        ? Math.max(1, Runtime.getRuntime().maxMemory() / 4 / MEBIBYTE) * MEBIBYTE
        : size(values, setting);
  }

  private static IllegalArgumentException wrong(
      Map<String, ?> values, Setting setting, String wayOut) {
    return new IllegalArgumentException(
        setting.key() + " cannot be \"" + text(values, setting) + "\". " + wayOut + ".");
  }
}
