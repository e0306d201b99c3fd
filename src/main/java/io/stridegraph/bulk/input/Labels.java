package io.stridegraph.bulk.input;

import io.stridegraph.index.LabelParts;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A vertex with several labels has them in one, as {@code a::b}. */
public final class Labels {

  private Labels() {}

  /** The labels of both, each once, in the order of their first mention. */
  public static @Nullable String union(@Nullable String first, @Nullable String second) {
    if (first == null || second == null || first.equals(second)) {
      return first == null ? second : first;
    }
    Set<String> all = new LinkedHashSet<>(LabelParts.of(first));
    all.addAll(LabelParts.of(second));
    return String.join(LabelParts.SEPARATOR, all);
  }
}
