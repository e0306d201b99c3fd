package io.stridegraph.history;

import java.util.List;

/**
 * One transaction as its client saw it. Each key names a list, and each appended number is unique.
 *
 * @param operations up to the last that was sent
 */
public record Attempt(Result result, List<Operation> operations) {
  public enum Result {
    COMMITTED,
    FAILED,
    UNKNOWN
  }

  public sealed interface Operation {
    int key();
  }

  public record Append(int key, int value) implements Operation {}

  /** There is one list for each element that has the key, so none at first and never two. */
  public record Read(int key, List<List<Integer>> lists) implements Operation {
    List<Integer> values() {
      return lists.isEmpty() ? List.of() : lists.get(0);
    }
  }
}
