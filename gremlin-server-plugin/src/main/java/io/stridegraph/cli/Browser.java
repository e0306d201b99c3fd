package io.stridegraph.cli;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.SystemUtils;

/** The user's web browser. {@code java.awt.Desktop} is missing from a headless Java. */
final class Browser {
  /** A program that has not failed by then is taken to be the browser itself. */
  private static final int PATIENCE_SECONDS = 3;

  private Browser() {}

  /** Shows a page in the program that {@code BROWSER} names, or else in the system's choice. */
  static boolean open(String url) {
    try {
      Process opener =
          new ProcessBuilder(commandFor(url))
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.DISCARD)
              .start();
      opener.getOutputStream().close();
      return !opener.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) || opener.exitValue() == 0;
    } catch (IOException notInstalled) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private static List<String> commandFor(String url) {
    String chosen = System.getenv().getOrDefault("BROWSER", "");
    if (!chosen.isBlank()) {
      return List.of(chosen, url);
    }
    return SystemUtils.IS_OS_WINDOWS
        ? List.of("rundll32", "url.dll,FileProtocolHandler", url)
        : List.of(SystemUtils.IS_OS_MAC ? "open" : "xdg-open", url);
  }
}
