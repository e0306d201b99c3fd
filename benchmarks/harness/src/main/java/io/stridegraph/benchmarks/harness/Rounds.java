package io.stridegraph.benchmarks.harness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.IntToLongFunction;

/**
 * Times an operation in rounds over fixed inputs, so that a fast and a slow engine do the same
 * work. Rounds run unmeasured for the warm-up time, then measured; the median round counts.
 */
final class Rounds {
  private static final int LEAST_MEASURED_ROUNDS = 3;

  private final Options options;
  private final int inputs;
  private final IntToLongFunction operation;
  private final Runnable afterRound;
  private final Timer watchdog = new Timer("budget", true);
  private final List<Double> times = new ArrayList<>();
  private volatile boolean stopped;
  private long digest;
  private long answer;
  private double warmUpSeconds;
  private double measuredSeconds;
  private double lastSeconds;

  Rounds(Options options, int inputs, IntToLongFunction operation, Runnable afterRound) {
    this.options = options;
    this.inputs = inputs;
    this.operation = operation;
    this.afterRound = afterRound;
  }

  Result measure(String name, boolean checkAnswers) {
    return measureInTurns(Map.of(name, this), checkAnswers).get(0);
  }

  /** The cases take turns, round by round, so that a drift in the machine's speed meets all. */
  static List<Result> measureInTurns(Map<String, Rounds> cases, boolean checkAnswers) {
    // One case's garbage must not be collected in the time of the next.
    System.gc();
    while (cases.values().stream().anyMatch(Rounds::needsRound)) {
      cases.forEach((name, rounds) -> rounds.takeTurn(name, checkAnswers));
    }
    List<Result> results = new ArrayList<>();
    cases.forEach((name, rounds) -> results.add(rounds.result(name, checkAnswers)));
    return results;
  }

  private void takeTurn(String name, boolean checkAnswers) {
    if (stopped) {
      return;
    }
    boolean isFirst = warmUpSeconds == 0;
    lastSeconds = round();
    if (isFirst) {
      answer = digest;
    } else if (checkAnswers && !stopped && digest != answer) {
      throw new IllegalStateException(name + " gave different answers in two rounds.");
    }
    if (isFirst || warmUpSeconds < options.warmUpSeconds) {
      warmUpSeconds += lastSeconds;
    } else {
      times.add(lastSeconds);
      measuredSeconds += lastSeconds;
    }
  }

  private Result result(String name, boolean checkAnswers) {
    watchdog.cancel();
    if (stopped) {
      return new Result(name, options.budgetSeconds / inputs, true, "", "");
    }
    Collections.sort(times);
    Result result = Result.of(name, times.get((times.size() - 1) / 2) / inputs);
    return checkAnswers ? result.withAnswer(answer) : result;
  }

  private boolean needsRound() {
    return !stopped
        && (times.isEmpty()
            || measuredSeconds < options.measureSeconds
            || (times.size() < LEAST_MEASURED_ROUNDS
                && measuredSeconds + lastSeconds < options.budgetSeconds / 2));
  }

  private double round() {
    Thread runner = Thread.currentThread();
    TimerTask stop =
        new TimerTask() {
          @Override
          public void run() {
            stopped = true;
            runner.interrupt();
          }
        };
    watchdog.schedule(stop, Math.round(options.budgetSeconds * 1000));
    long start = System.nanoTime();
    digest = 0;
    try {
      for (int input = 0; input < inputs && !stopped; input++) {
        digest = digest * 31 + operation.applyAsLong(input);
      }
    } catch (RuntimeException e) {
      if (!stopped) {
        throw e;
      }
    }
    double seconds = Bench.secondsSince(start);
    if (stop.cancel()) {
      afterRound.run();
    } else {
      stopped = true;
      Thread.interrupted();
    }
    return seconds;
  }
}
