package io.stridegraph.record;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Some label tokens, or all of them. */
public final class TokenSet {
  public static final TokenSet ALL = new TokenSet(null);

  private final int @Nullable [] sorted;

  private TokenSet(int @Nullable [] sorted) {
    this.sorted = sorted;
  }

  /** Leaves out NONE and repeats. */
  public static TokenSet of(int... tokens) {
    int[] sorted = tokens.clone();
    if (sorted.length > 1) {
      Arrays.sort(sorted);
    }
    int size = 0;
    for (int token : sorted) {
      if (token != Tokens.NONE && (size == 0 || sorted[size - 1] != token)) {
        sorted[size++] = token;
      }
    }
    return new TokenSet(size == sorted.length ? sorted : Arrays.copyOf(sorted, size));
  }

  public boolean contains(int token) {
    if (sorted == null) {
      return true;
    }
    return sorted.length == 1 ? sorted[0] == token : Arrays.binarySearch(sorted, token) >= 0;
  }

  /** Whether the set has no token above this one. */
  public boolean endsBy(int token) {
    return sorted != null && (sorted.length == 0 || sorted[sorted.length - 1] <= token);
  }

  public boolean isAll() {
    return sorted == null;
  }

  public boolean isEmpty() {
    return sorted != null && sorted.length == 0;
  }

  /** The tokens in rising order, which the caller must not change. Not for {@link #ALL}. */
  public int[] tokens() {
    if (sorted == null) {
      throw new IllegalStateException("All tokens cannot be listed");
    }
    return sorted;
  }
}
