package io.stridegraph.cli;

/** Which streams are terminals. Java cannot tell them apart, so the launcher looks and says. */
final class Terminal {
  private Terminal() {}

  static boolean onStdin() {
    return Boolean.getBoolean("terminal.stdin");
  }

  static boolean onStderr() {
    return Boolean.getBoolean("terminal.stderr");
  }
}
