package io.stridegraph.bulk.cell;

import io.stridegraph.bulk.input.BadRowException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations in ISO 8601, where any unit may have a fraction. */
public final class Durations {
  private static final String AMOUNT = "([+-]?\\d{1,19}(?:[.,]\\d{1,18})?)";
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)([+-]?)P(?=.)(?:0+Y)?(?:0+M)?(?:#W)?(?:#D)?(?:T(?=.)(?:#H)?(?:#M)?(?:#S)?)?"
              .replace("#", AMOUNT));
  private static final Pattern CALENDAR =
      Pattern.compile("(?i)[+-]?P(?:[-+\\d.,]+[YM].*|\\d{4}-?\\d\\d-?\\d\\dT.*)");
  private static final long[] UNIT_SECONDS = {7 * 86_400, 86_400, 3_600, 60, 1};
  private static final int NANO_DIGITS = 9;

  private Durations() {}

  /** Whether the text has years or months, which have no fixed length. */
  public static boolean hasMonths(String text) {
    return CALENDAR.matcher(text).matches() && !FORM.matcher(text).matches();
  }

  static Duration parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new BadRowException("is not a duration such as P2DT3H, without years or months");
    }
    BigDecimal seconds = BigDecimal.ZERO;
    for (int unit = 0; unit < UNIT_SECONDS.length; unit++) {
      String amount = parts.group(unit + 2);
      if (amount != null) {
        seconds =
            seconds.add(
                new BigDecimal(amount.replace(',', '.'))
                    .multiply(BigDecimal.valueOf(UNIT_SECONDS[unit])));
      }
    }
    seconds = parts.group(1).equals("-") ? seconds.negate() : seconds;
    return Duration.ofSeconds(
        seconds.toBigInteger().longValueExact(),
        seconds.remainder(BigDecimal.ONE).movePointRight(NANO_DIGITS).longValueExact());
  }
}
