package io.stridegraph.cli;

import java.util.concurrent.CompletableFuture;

/**
 * Lets a command that runs until SIGTERM or Ctrl-C finish like any other: closed, and with its
 * status.
 */
final class Shutdown {
  private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();

  private final CompletableFuture<Void> asked = new CompletableFuture<>();

  private Shutdown() {}

  /** From now on, a signal to stop waits for the command to return. */
  static Shutdown defer() {
    Shutdown shutdown = new Shutdown();
    Runnable hook =
        () -> {
          shutdown.asked.complete(null);
          // Left alone, Java would report the signal as a failure.
          Runtime.getRuntime().halt(STATUS.join());
        };
    Runtime.getRuntime().addShutdownHook(new Thread(hook, "stride-shutdown"));
    return shutdown;
  }

  static void exit(int status) {
    STATUS.complete(status);
    System.exit(status);
  }

  CompletableFuture<?> asked() {
    return asked;
  }

  void await() {
    asked.join();
  }
}
