package io.stridegraph.bulk.csv;

import io.stridegraph.bulk.cell.NumberSpelling;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells the row of sums that a spreadsheet has at its foot from an element that is called total.
 */
final class Totals {
  /** Sums are shown rounded. */
  private static final double TOLERANCE = 1e-3;

  private Totals() {}

  static boolean isTotal(String id) {
    return id.equalsIgnoreCase("total") || id.equalsIgnoreCase("grand total");
  }

  /** Whether all other rows are numbered, or the last one holds the sum of one of their columns. */
  static boolean isASum(List<List<String>> rows, int idColumn) {
    List<List<String>> others =
        rows.stream().filter(row -> idColumn < row.size() && !isTotal(row.get(idColumn))).toList();
    if (others.isEmpty()
        || others.stream()
            .allMatch(row -> row.get(idColumn).chars().allMatch(Character::isDigit))) {
      return !others.isEmpty();
    }
    List<String> last = rows.get(rows.size() - 1);
    if (others.size() < 2 || idColumn >= last.size() || !isTotal(last.get(idColumn))) {
      return false;
    }
    return IntStream.range(0, last.size())
        .anyMatch(
            column -> {
              double total = number(last, column);
              return Math.abs(total - others.stream().mapToDouble(row -> number(row, column)).sum())
                  < Math.abs(total) * TOLERANCE;
            });
  }

  private static double number(List<String> row, int column) {
    NumberSpelling number = column < row.size() ? NumberSpelling.of(row.get(column)) : null;
    return number == null
        ? 0
        : Double.parseDouble(
            String.valueOf(number.withPoint() == null ? number.withComma() : number.withPoint()));
  }
}
