package io.stridegraph.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the name that a user most likely meant. */
public final class Nearest {
  private Nearest() {}

  /** Returns the known name closest to the given one. There must be at least one. */
  public static String of(String given, Collection<String> known) {
    String lower = given.toLowerCase(Locale.ROOT);
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    return known.stream()
        .min(Comparator.comparing(name -> distance.apply(lower, name.toLowerCase(Locale.ROOT))))
        .orElseThrow();
  }
}
