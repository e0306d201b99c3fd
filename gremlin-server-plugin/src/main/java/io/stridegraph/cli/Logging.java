package io.stridegraph.cli;

/**
 * The log's defaults: warnings to stderr. A system property of SLF4J's simple logger overrides
 * each.
 */
final class Logging {
  private static final String PREFIX = "org.slf4j.simpleLogger.";

  private Logging() {}

  static boolean isDebugging() {
    return System.getenv("STRIDE_DEBUG") != null;
  }

  /** Must run before the first logger is made. */
  static void configure() {
    suggest("defaultLogLevel", "warn");
    suggest("showDateTime", "true");
    suggest("dateTimeFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSXXX");
    suggest("showThreadName", "false");
    suggest("log.io.stridegraph", isDebugging() ? "debug" : "warn");
  }

  private static void suggest(String key, String value) {
    System.getProperties().putIfAbsent(PREFIX + key, value);
  }
}
