package io.stridegraph.index;

import java.util.Arrays;
import java.util.List;

/** A vertex label such as {@code a::b} stands for the labels {@code a} and {@code b}. */
public final class LabelParts {
  public static final String SEPARATOR = "::";

  private LabelParts() {}

  public static List<String> of(String label) {
    return label.contains(SEPARATOR) ? Arrays.asList(label.split(SEPARATOR, -1)) : List.of(label);
  }

  /** Tells whether a vertex label has every part of the wanted one. */
  public static boolean includes(String label, String wanted) {
    return label.equals(wanted) || (label.contains(SEPARATOR) && of(label).containsAll(of(wanted)));
  }
}
