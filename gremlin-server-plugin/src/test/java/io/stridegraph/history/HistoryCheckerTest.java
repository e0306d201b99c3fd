package io.stridegraph.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.history.Attempt.Append;
import io.stridegraph.history.Attempt.Operation;
import io.stridegraph.history.Attempt.Read;
import io.stridegraph.history.Attempt.Result;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checker names each anomaly in a history that was written to have it. */
class HistoryCheckerTest {
  /**
   * Transactions have {@code ;} between them and failed ones start with {@code !}. In them {@code
   * x+1} appends, {@code x=12} reads the list 1, 2, and {@code x=1/2} reads two lists.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x+1; x=1 x+2; !x+3            | x=12      |
          x+1 y+2; x+3 y+4              | x=13 y=42 | G0
          !x+1; x=1                     | x=        | G1A INCOMPATIBLE_READ
          x+1 x+2; x=1                  | x=12      | G1B G_SINGLE
          x+1 y=2; y+2 x=1              | x=1 y=2   | G1C
          x= x+2; x+1                   | x=12      | G_SINGLE
          x+1 y+2; x= y=2               | x=1 y=2   | G_SINGLE
          x+1; y+2; x=1 y=; x= y=2      | x=1 y=2   | G_NONADJACENT
          x= y+1; y= x+2                | x=2 y=1   | G2
          x+1                           | x=        | LOST_WRITE
          x+1 y+2                       | x= y=2    | HALF_TRANSACTION
          x+1; x+2                      | x=1/2     | DUPLICATE LOST_WRITE
          x+1                           | x=11      | DUPLICATE
          x+1; x+2; x=2                 | x=12      | INCOMPATIBLE_READ
          x+1 x=                        | x=1       | INTERNAL
          x+1; x= x=1                   | x=1       | INTERNAL
          """)
  void itNames(String history, String end, String anomalies) {
    List<Attempt> attempts =
        Stream.of(history.split("; "))
            .map(
                text ->
                    new Attempt(
                        text.startsWith("!") ? Result.FAILED : Result.COMMITTED,
                        operations(text.replace("!", ""))))
            .toList();
    List<Read> endStates = operations(end).stream().map(Read.class::cast).toList();

    assertThat(HistoryChecker.check(attempts, endStates).keySet())
        .map(Anomaly::name)
        .containsExactlyInAnyOrder(anomalies == null ? new String[0] : anomalies.split(" "));
  }

  private static List<Operation> operations(String text) {
    return Stream.of(text.split(" "))
        .<Operation>map(
            word ->
                word.charAt(1) == '+'
                    ? new Append(word.charAt(0), word.charAt(2) - '0')
                    : new Read(
                        word.charAt(0),
                        Stream.of(word.substring(2).split("/"))
                            .map(digits -> digits.chars().mapToObj(digit -> digit - '0').toList())
                            .toList()))
        .toList();
  }
}
