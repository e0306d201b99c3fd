package io.stridegraph.bulk.cell;

import java.text.Normalizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the text of a number means under either decimal mark, in Java's own spelling. At least one
 * reading is there.
 *
 * @param withPoint the number if the mark is a point, or null if it cannot be
 * @param withComma the number if the mark is a comma, or null if it cannot be
 */
public record NumberSpelling(@Nullable String withPoint, @Nullable String withComma) {
  private static final Pattern WITH_POINT = grammar(",", "\\.");
  private static final Pattern WITH_COMMA = grammar("\\.", ",");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)nan|[+-]?inf(inity)?");
  private static final Pattern THOUSANDS = Pattern.compile("[ ',]");
  private static final int GROUP_DIGITS = 3;

  private static Pattern grammar(String thousands, String mark) {
    String whole = "\\d++|[1-9]\\d{0,2}(?:[" + thousands + " ']\\d{3})++";
    return Pattern.compile(
        "[+-]?(?:(?:" + whole + ")(?:" + mark + "\\d*+)?|" + mark + "\\d++)(?:[eE][+-]?\\d{1,9})?");
  }

  /** Returns null if the text is no number. */
  public static @Nullable NumberSpelling of(String text) {
    NumberSpelling plain = ofPlain(text);
    if (plain != null) {
      return plain;
    }
    // Folds full-width digits, and the no-break spaces between thousands, but not m² into m2.
    String ascii =
        text.chars().anyMatch(c -> Character.getType(c) == Character.OTHER_NUMBER)
            ? text
            : Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-').replace('’', '\'');
    if (NOT_FINITE.matcher(ascii).matches()) {
      String sign = ascii.startsWith("-") ? "-" : "";
      String word = ascii.equalsIgnoreCase("nan") ? "NaN" : sign + "Infinity";
      return new NumberSpelling(word, word);
    }
    String withPoint = WITH_POINT.matcher(ascii).matches() ? ungrouped(ascii) : null;
    String withComma =
        WITH_COMMA.matcher(ascii).matches()
            ? ungrouped(ascii.replace(".", "").replace(',', '.'))
            : null;
    return withPoint == null && withComma == null ? null : new NumberSpelling(withPoint, withComma);
  }

  /** Nearly all numbers are digits and at most a point, and need no regular expression. */
  private static @Nullable NumberSpelling ofPlain(String text) {
    int first = text.startsWith("-") ? 1 : 0;
    int point = -1;
    for (int i = first; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '.' && point < 0 && i > first) {
        point = i;
      } else if (c < '0' || c > '9') {
        return null;
      }
    }
    if (point < 0) {
      return text.length() > first ? new NumberSpelling(text, text) : null;
    }
    boolean mayGroup =
        text.length() - point - 1 == GROUP_DIGITS
            && point - first <= GROUP_DIGITS
            && text.charAt(first) != '0';
    return new NumberSpelling(text, mayGroup ? text.replace(".", "") : null);
  }

  private static String ungrouped(String number) {
    return THOUSANDS.matcher(number).replaceAll("");
  }

  /** The one reading, or the one that the conventions pick for the original text. */
  String resolve(String text, Conventions conventions) {
    if (withPoint == null || withComma == null) {
      return String.valueOf(withPoint == null ? withComma : withPoint);
    }
    return withPoint.equals(withComma) || conventions.decimalMark(text) == '.'
        ? withPoint
        : withComma;
  }
}
