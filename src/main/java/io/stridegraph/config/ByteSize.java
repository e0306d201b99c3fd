package io.stridegraph.config;

import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sizes as people write them: {@code 512k}, {@code 64m}, {@code 2g}, in powers of 1,024. */
public final class ByteSize {
  private static final String UNITS = "kmgt";
  private static final int UNIT_BITS = 10;
  private static final Pattern FORM = Pattern.compile("(\\d+(?:\\.\\d+)?) *(?:([kmgt])i?)?b?");

  private ByteSize() {}

  public static OptionalLong parse(String text) {
    Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!form.matches()) {
      return OptionalLong.empty();
    }
    int power = form.group(2) == null ? 0 : UNITS.indexOf(form.group(2)) + 1;
    return OptionalLong.of((long) Math.scalb(Double.parseDouble(form.group(1)), power * UNIT_BITS));
  }

  /** Writes a size in the largest unit that divides it. */
  public static String format(long bytes) {
    int power = Math.min(UNITS.length(), Long.numberOfTrailingZeros(bytes) / UNIT_BITS);
    return power == 0
        ? Long.toString(bytes)
        : (bytes >> (power * UNIT_BITS)) + UNITS.substring(power - 1, power);
  }
}
