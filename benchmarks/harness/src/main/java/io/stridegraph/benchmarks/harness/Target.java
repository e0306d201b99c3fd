package io.stridegraph.benchmarks.harness;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * What Stride should reach in a case.
 *
 * @param check says whether it did, or nothing if the run lacks a result to tell by
 */
public record Target(String text, BiFunction<Results, Case, Optional<Boolean>> check) {
  /** A lead over the best of the named peers, or of all peers if none is named. */
  public static Target lead(double times, Engine... peers) {
    List<Engine> named = List.of(peers);
    String over =
        named.isEmpty() ? "" : named.stream().map(Engine::title).collect(joining(" and ", " ", ""));
    return new Target(
        Unit.threeDigits(times) + "×" + over,
        (results, row) -> results.lead(row, named).map(lead -> lead >= times));
  }

  /** At most so many times Stride's own value in another case. */
  public static Target atMost(double times, String otherCase) {
    return beside("at most ", times, otherCase, -1);
  }

  /** At least so many times Stride's own value in another case. */
  public static Target atLeast(double times, String otherCase) {
    return beside("at least ", times, otherCase, 1);
  }

  private static Target beside(String words, double times, String otherCase, int sign) {
    return new Target(
        words + Unit.threeDigits(times) + "× " + otherCase,
        (results, row) ->
            results
                .get(Engine.STRIDE, row.name())
                .flatMap(
                    own ->
                        results
                            .get(Engine.STRIDE, otherCase)
                            .map(
                                other ->
                                    !own.overBudget()
                                        && sign * own.value() >= sign * times * other.value())));
  }

  /** At most a fixed value, in the base unit of {@link Result#value}. */
  public static Target limit(String text, double value) {
    return new Target(
        text,
        (results, row) -> results.get(Engine.STRIDE, row.name()).map(own -> own.value() <= value));
  }

  /** No operation failed, which a rate's note would say. */
  public static Target noFailure() {
    return new Target(
        "no conflict",
        (results, row) -> results.get(Engine.STRIDE, row.name()).map(own -> own.note().isEmpty()));
  }
}
