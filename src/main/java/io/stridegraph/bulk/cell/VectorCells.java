package io.stridegraph.bulk.cell;

import io.stridegraph.bulk.input.BadRowException;
import io.stridegraph.bulk.input.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;

/** An embedding in one cell, as JSON, Python, NumPy, pgvector or Neptune Analytics writes it. */
final class VectorCells {
  private static final List<String> BRACKETS = List.of("[]", "()", "{}");

  private VectorCells() {}

  /** Throws {@link BadRowException} unless each item is a finite number. */
  static List<Float> parse(String cell) {
    String text = cell.strip().replaceAll("(?:np|numpy)\\.float\\d+\\(([^()]*)\\)", "$1");
    if (text.length() >= 2
        && BRACKETS.contains("" + text.charAt(0) + text.charAt(text.length() - 1))) {
      text = text.substring(1, text.length() - 1);
    }
    // With one kind of separator to a cell, a decimal comma cannot split a number in two.
    String separator = text.contains(";") ? ";" : text.contains("|") ? "|" : ",";
    List<Float> vector = new ArrayList<>();
    if (text.contains(separator)) {
      for (String item : text.split("\\" + separator, -1)) {
        vector.add(number(item.strip()));
      }
    } else {
      for (StringTokenizer items = new StringTokenizer(text); items.hasMoreTokens(); ) {
        vector.add(number(items.nextToken()));
      }
    }
    return vector;
  }

  private static float number(String item) {
    if (item.equals("...")) {
      throw new BadRowException("was cut short by NumPy (write it with tolist())");
    }
    try {
      float number = Float.parseFloat(item);
      // Java would also read "1f" and "1d".
      if (Float.isFinite(number) && !Character.isLetter(item.charAt(item.length() - 1))) {
        return number;
      }
    } catch (NumberFormatException e) {
      // It is refused below.
    }
    throw new BadRowException("has " + InputException.quote(item) + " in place of a finite number");
  }
}
