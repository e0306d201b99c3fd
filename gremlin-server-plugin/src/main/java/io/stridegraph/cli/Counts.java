package io.stridegraph.cli;

import java.util.Locale;

/** Counts in the summaries of commands. */
final class Counts {
  private Counts() {}

  static String of(long count, String one, String many) {
    return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : many);
  }

  static String of(long vertices, long edges) {
    return of(vertices, "vertex", "vertices") + " and " + of(edges, "edge", "edges");
  }
}
