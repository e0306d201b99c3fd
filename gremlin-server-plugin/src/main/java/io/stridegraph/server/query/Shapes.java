package io.stridegraph.server.query;

import java.util.Set;

/** Which arguments a log may show: labels, keys and service names, but no values or ids. */
final class Shapes {
  /** Where a shape is cut off. */
  static final int MAX_LENGTH = 1000;

  private static final Set<String> STEPS_OF_NAMES =
      Set.of(
          "out",
          "in",
          "both",
          "outE",
          "inE",
          "bothE",
          "hasLabel",
          "hasNot",
          "values",
          "valueMap",
          "elementMap",
          "properties",
          "addV",
          "addE",
          "as",
          "select",
          "project",
          "by",
          "call");

  private Shapes() {}

  /** Whether a string that is a direct argument of the step is a name. */
  static boolean isName(String step, boolean lastArgument) {
    return STEPS_OF_NAMES.contains(step) || (step.equals("has") && !lastArgument);
  }
}
