package io.stridegraph.cli;

import java.io.File;

/**
 * Which streams are terminals. Java cannot tell them apart, so the launcher looks and says. The one
 * for Windows cannot, and then it is all of them or none.
 */
final class Terminal {
  private Terminal() {}

  static boolean onStdin() {
    return isTerminal("terminal.stdin");
  }

  static boolean onStderr() {
    return isTerminal("terminal.stderr");
  }

  private static boolean isTerminal(String property) {
    return Boolean.getBoolean(property) || (File.separatorChar == '\\' && hasConsole());
  }

  @SuppressWarnings(
      "SystemConsoleNull") // It is null without a terminal, up to Java 21 and from 25.
  private static boolean hasConsole() {
    return System.console() != null;
  }
}
