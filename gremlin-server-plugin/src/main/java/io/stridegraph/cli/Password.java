package io.stridegraph.cli;

import io.stridegraph.error.StrideException;
import java.io.ByteArrayOutputStream;
import java.io.Console;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads passwords. Never from an argument, which other users of the machine can see. */
final class Password {
  private static final int MIN_LENGTH = 8;

  private Password() {}

  static String toLogIn(String user) throws IOException {
    String given = System.getenv("STRIDE_PASSWORD");
    return given != null ? given : read("Password of " + ResultText.of(user) + ": ");
  }

  static String toSet() throws IOException {
    String password = read("Password: ");
    if (terminal() != null && !password.equals(read("Again: "))) {
      throw new StrideException("The passwords differ. Nothing was changed.");
    }
    if (password.length() < MIN_LENGTH || password.contains("\0")) {
      throw new StrideException(
          "The password must have at least "
              + MIN_LENGTH
              + " characters, and no NUL. Nothing was changed.");
    }
    return password;
  }

  private static String read(String prompt) throws IOException {
    Console console = terminal();
    if (console != null) {
      char[] typed = console.readPassword("%s", prompt);
      return typed == null ? "" : new String(typed);
    } else if (Terminal.onStdin()) {
      throw new StrideException(
          "A password cannot be hidden while the output is redirected. Pipe it in, or to log in, set STRIDE_PASSWORD.");
    }
    // A byte at a time, since a script may follow the line.
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int b = System.in.read(); b >= 0 && b != '\n'; b = System.in.read()) {
      line.write(b);
    }
    return line.toString(StandardCharsets.UTF_8).replaceFirst("\r$", "");
  }

  @SuppressWarnings(
      "SystemConsoleNull") // It is null without a terminal, up to Java 21 and from 25.
  private static @Nullable Console terminal() {
    return Terminal.onStdin() ? System.console() : null;
  }
}
