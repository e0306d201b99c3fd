package io.stridegraph.bulk.input;

/** Ids that a file holds as text. */
public final class Ids {
  private static final int SAFE_DIGITS = 18;
  private static final int MOST_CHARACTERS = 20;

  private Ids() {}

  public static Object parse(String text) {
    return parse(text.toCharArray(), 0, text.length());
  }

  /** A Long if the text is exactly how that number prints, so {@code 007} stays a string. */
  public static Object parse(char[] text, int start, int end) {
    int first = start < end && text[start] == '-' ? start + 1 : start;
    long value = 0;
    int at = first;
    for (; at < end && text[at] >= '0' && text[at] <= '9'; at++) {
      value = value * 10 + (text[at] - '0');
    }
    boolean digits = at == end && first < end && end - start <= MOST_CHARACTERS;
    if (!digits || (text[first] == '0' && end - start > 1)) {
      return new String(text, start, end - start);
    }
    long signed = first == start ? value : -value;
    if (end - first <= SAFE_DIGITS) {
      return signed;
    }
    String whole = new String(text, start, end - start);
    return Long.toString(signed).equals(whole) ? (Object) signed : whole;
  }
}
