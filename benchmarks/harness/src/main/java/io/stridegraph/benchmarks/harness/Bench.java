package io.stridegraph.benchmarks.harness;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToLongFunction;

/** What a trial works with: the options, a scratch folder, the clocks and the record of results. */
public final class Bench {
  static final String RESULTS_FILE = "results.tsv";

  private final Engine engine;
  private final Options options;
  private final Path scratch;

  Bench(Engine engine, Options options, Path scratch) {
    this.engine = engine;
    this.options = options;
    this.scratch = scratch;
  }

  public Engine engine() {
    return engine;
  }

  public Options options() {
    return options;
  }

  /** A folder of this trial's own, which is deleted after it. */
  public Path scratch() {
    return scratch;
  }

  /**
   * Records the time of one operation, if the user asked for the case.
   *
   * @param inputs how many inputs make a round; every engine and every round gets the same ones
   * @param operation runs the input with the given number and returns a digest of its answer
   * @param afterRound ends the transaction that a round has read in
   * @return false if the case was interrupted for running past its budget
   */
  public boolean time(String name, int inputs, IntToLongFunction operation, Runnable afterRound) {
    if (!options.wants(name)) {
      return true;
    }
    Result result = new Rounds(options, inputs, operation, afterRound).measure(name, true);
    record(result);
    return !result.overBudget();
  }

  /** Like {@link #time}, for cases that are compared with each other, and so run in turns. */
  public void timeInTurns(
      Map<String, IntToLongFunction> operations, int inputs, Runnable afterRound) {
    Map<String, Rounds> cases = new LinkedHashMap<>();
    operations.forEach(
        (name, operation) -> {
          if (options.wants(name)) {
            cases.put(name, new Rounds(options, inputs, operation, afterRound));
          }
        });
    Rounds.measureInTurns(cases, true).forEach(this::record);
  }

  /** Times an operation whose answers change as it runs. The caller records the result. */
  public Result timeUnchecked(String name, int inputs, IntToLongFunction operation) {
    return new Rounds(options, inputs, operation, () -> {}).measure(name, false);
  }

  /** Records how often a second all threads together complete the operation, if asked for. */
  public void rate(String name, int threads, Runnable operation) {
    if (options.wants(name)) {
      record(new Throughput(options, operation).measure(name, threads));
    }
  }

  /** Hands a result to the report. */
  public void record(Result result) {
    System.err.printf(
        "  %s %s: %s%.4g %s%n",
        engine, result.name(), result.overBudget() ? "over " : "", result.value(), result.note());
    try {
      Files.writeString(scratch.resolve(RESULTS_FILE), result.toLine() + "\n", CREATE, APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Seconds since a reading of {@link System#nanoTime}. */
  public static double secondsSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
