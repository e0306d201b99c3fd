package io.stridegraph.bulk.input;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A vertex with several labels has them in one, as {@code a::b}. */
public final class Labels {
  public static final String SEPARATOR = "::";

  private Labels() {}

  public static List<String> split(String label) {
    return List.of(label.split(SEPARATOR, -1));
  }

  /** The labels of both, each once, in the order of their first mention. */
  public static @Nullable String union(@Nullable String first, @Nullable String second) {
    if (first == null || second == null || first.equals(second)) {
      return first == null ? second : first;
    }
    Set<String> all = new LinkedHashSet<>(split(first));
    all.addAll(split(second));
    return String.join(SEPARATOR, all);
  }
}
