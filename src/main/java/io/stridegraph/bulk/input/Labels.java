package io.stridegraph.bulk.input;

import io.stridegraph.index.LabelParts;
import java.util.LinkedHashSet;
import java.util.List;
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
    return union(List.of(first, second));
  }

  /** The same for any number of labels. Returns null if there are none. */
  public static @Nullable String union(List<String> labels) {
    if (labels.size() < 2) {
      return labels.isEmpty() ? null : labels.get(0);
    }
    Set<String> all = new LinkedHashSet<>();
    labels.forEach(label -> all.addAll(LabelParts.of(label)));
    return String.join(LabelParts.SEPARATOR, all);
  }
}
