package io.stridegraph.bulk.input;

import io.stridegraph.error.StrideException;

/** A file cannot be imported as it is. */
public final class InputException extends StrideException {
  private static final long serialVersionUID = 1L;
  private static final int SHOWN_CHARACTERS = 60;

  /**
   * Joins the parts of the message.
   *
   * @param place a file, or a file and a line
   * @param problem what is wrong, without a full stop
   * @param remedy the way out, as whole sentences
   */
  public InputException(Object place, String problem, String remedy) {
    super(place + ": " + problem + ". Nothing was imported. " + remedy);
  }

  /** Quotes a user's text for a message: shortened, and with nothing that a terminal would obey. */
  public static String quote(Object value) {
    String text = value.toString();
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .limit(SHOWN_CHARACTERS)
        .forEach(
            c ->
                quoted.append(
                    Character.isISOControl(c) ? "\\u%04x".formatted(c) : Character.toString(c)));
    boolean shortened = text.codePointCount(0, text.length()) > SHOWN_CHARACTERS;
    return quoted.append(shortened ? "...\"" : "\"").toString();
  }

  public static InputException badRow(Origin origin, long line, String problem) {
    return new InputException(origin.file().at(line), problem, origin.remedy());
  }
}
