package io.stridegraph.bulk.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Several values in one cell. A backslash is special only before the delimiter. */
public final class ArrayCells {
  private ArrayCells() {}

  /** The items, without the spaces around them and without empty ones. */
  public static List<String> split(String cell, char delimiter) {
    List<String> items = new ArrayList<>();
    StringBuilder item = new StringBuilder();
    for (int i = 0; i <= cell.length(); i++) {
      char c = i < cell.length() ? cell.charAt(i) : delimiter;
      if (c == '\\' && i + 1 < cell.length() && cell.charAt(i + 1) == delimiter) {
        item.append(cell.charAt(++i));
      } else if (c != delimiter) {
        item.append(c);
      } else {
        if (!item.toString().isBlank()) {
          items.add(item.toString().strip());
        }
        item.setLength(0);
      }
    }
    return items;
  }

  /** Whether {@link #split} gives the item back from what {@link #join} makes of it. */
  public static boolean canHold(String item) {
    return !item.isEmpty() && item.equals(item.strip()) && !item.endsWith("\\");
  }

  public static String join(List<String> items) {
    return items.stream().map(item -> item.replace(";", "\\;")).collect(Collectors.joining(";"));
  }
}
