package io.stridegraph.bulk.cell;

/**
 * Keeps a spreadsheet from running text as a formula, with an apostrophe before it. Text that
 * already looks guarded gets one more, so that taking one off always gives the original.
 */
public final class FormulaGuard {
  private static final String FORMULA_STARTS = "=+-@\t\r＝＋－＠";

  private FormulaGuard() {}

  public static boolean isNeeded(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (FORMULA_STARTS.indexOf(c) >= 0) {
        return true;
      } else if (c != '\'' && !Character.isWhitespace(c)) {
        return false;
      }
    }
    return false;
  }

  public static String add(String text) {
    return isNeeded(text) ? "'" + text : text;
  }

  public static String remove(String text) {
    return text.startsWith("'") && isNeeded(text) ? text.substring(1) : text;
  }
}
