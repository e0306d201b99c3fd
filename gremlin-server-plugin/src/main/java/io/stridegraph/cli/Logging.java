package io.stridegraph.cli;

import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * The log's defaults: warnings to stderr. A system property of SLF4J's simple logger overrides
 * each.
 */
final class Logging {
  private static final String PREFIX = "org.slf4j.simpleLogger.";

  /** Held here because java.util.logging forgets the level of a logger that nobody holds. */
  private static final Logger GRPC_LOG = Logger.getLogger("org.apache.ratis.thirdparty");

  /** On newer Javas, Lucene remarks at every start on the features that it does or does not use. */
  private static final Logger LUCENE_LOG = Logger.getLogger("org.apache.lucene");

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
    // A member says in one line each what Ratis would repeat with a stack trace at every attempt.
    suggest("log.io.stridegraph.server.cluster", isDebugging() ? "debug" : "info");
    suggest("log.org.apache.ratis", isDebugging() ? "info" : "off");
    // A command words the failures of its driver itself.
    suggest("log.org.apache.tinkerpop.gremlin.driver", isDebugging() ? "info" : "off");
    GRPC_LOG.setLevel(isDebugging() ? Level.INFO : Level.OFF);
    LUCENE_LOG.setLevel(isDebugging() ? Level.INFO : Level.SEVERE);
  }

  private static void suggest(String key, String value) {
    System.getProperties().putIfAbsent(PREFIX + key, value);
  }
}
