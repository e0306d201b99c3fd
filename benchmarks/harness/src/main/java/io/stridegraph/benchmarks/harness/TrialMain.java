package io.stridegraph.benchmarks.harness;

import java.nio.file.Path;
import java.util.Arrays;
import picocli.CommandLine;

/** The entry point of an engine's JVM. */
public final class TrialMain {
  private TrialMain() {}

  /** Takes the engine, the trial's class and its scratch folder, then the user's arguments. */
  public static void main(String[] arguments) {
    Options options = new Options();
    new CommandLine(options)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUnmatchedArgumentsAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .parseArgs(Arrays.copyOfRange(arguments, 3, arguments.length));
    // An engine's own threads must not keep the JVM alive after a failure.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              System.getLogger(arguments[0])
                  .log(System.Logger.Level.ERROR, "The trial failed.", failure);
              System.exit(1);
            });
    try {
      Trial trial =
          Class.forName(arguments[1]).asSubclass(Trial.class).getConstructor().newInstance();
      trial.run(new Bench(Engine.valueOf(arguments[0]), options, Path.of(arguments[2])));
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
    System.exit(0);
  }
}
