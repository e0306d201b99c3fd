package io.stridegraph.bulk.cell;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the text of a date means in either order of day and month. At least one reading is there.
 *
 * @param zone null if the text names none
 */
public record DateSpelling(
    @Nullable LocalDate dayFirst,
    @Nullable LocalDate monthFirst,
    LocalTime time,
    @Nullable ZoneId zone) {
  private static final String TIME =
      "(?:(?:T|,? +)(?<hour>\\d{1,2}):(?<minute>\\d\\d)"
          + "(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?(?: ?(?<half>[AP])M)?"
          + " ?(?<offset>Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d){0,2})?(?:\\[(?<zone>[^]]+)])?)?";
  private static final Pattern EITHER_ORDER =
      form("(?<day>\\d{1,2})[-/.](?<month>\\d{1,2})[-/.](?<year>\\d{4})");
  private static final List<Pattern> FORMS =
      List.of(
          form("(?<year>\\d{4}|[+-]\\d{4,9})[-/.](?<month>\\d{1,2})[-/.](?<day>\\d{1,2})"),
          EITHER_ORDER,
          form("(?<day>\\d{1,2})\\.?[- ](?<month>[A-Z]{3,9})\\.?[- ](?<year>\\d{4})"),
          form("(?<month>[A-Z]{3,9})\\.? (?<day>\\d{1,2}),? (?<year>\\d{4})"));

  /**
   * The rest of ISO 8601, which Cypher allows: basic forms, weeks, days of the year, and months.
   */
  private static final Pattern ISO_FORMS =
      Pattern.compile(
          "(?<year>\\d{4})(?:-?(?<month>\\d\\d)-?(?<day>\\d\\d)|-(?<wholeMonth>\\d\\d)|-?W(?<week>\\d\\d)(?:-?(?<weekday>[1-7]))?|-?(?<ordinal>\\d{3}))?"
              + "(?:T(?<hour>\\d\\d)(?::?(?<minute>\\d\\d)(?::?(?<second>\\d\\d))?)?(?<rest>[^\\d:].*)?)?");

  private static final int HALF_DAY_HOURS = 12;
  private static final int NANO_DIGITS = 9;

  private static Pattern form(String date) {
    return Pattern.compile(date + TIME, Pattern.CASE_INSENSITIVE);
  }

  /** Returns null if the text is no date. */
  public static @Nullable DateSpelling of(String text) {
    for (Pattern form : FORMS) {
      Matcher parts = form.matcher(text);
      if (parts.matches()) {
        try {
          return of(parts, form.equals(EITHER_ORDER));
        } catch (DateTimeException e) {
          return null;
        }
      }
    }
    return null;
  }

  /** For text that is known to be a date, and so may also be one that looks like a number. */
  static @Nullable DateSpelling ofDeclared(String text) {
    DateSpelling usual = of(text);
    Matcher parts = ISO_FORMS.matcher(text);
    if (usual != null || !parts.matches()) {
      return usual;
    }
    try {
      return of(
          String.format(
              Locale.ROOT,
              "%sT%d:%02d:%02d%s",
              isoDate(parts),
              number(parts, "hour"),
              number(parts, "minute"),
              number(parts, "second"),
              Objects.requireNonNullElse(parts.group("rest"), "")));
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static LocalDate isoDate(Matcher parts) {
    int year = number(parts, "year");
    if (parts.group("week") != null) {
      return LocalDate.parse(
          parts.group("year")
              + "-W"
              + parts.group("week")
              + "-"
              + Math.max(1, number(parts, "weekday")),
          DateTimeFormatter.ISO_WEEK_DATE);
    } else if (parts.group("ordinal") != null) {
      return LocalDate.ofYearDay(year, number(parts, "ordinal"));
    } else if (parts.group("day") != null) {
      return LocalDate.of(year, number(parts, "month"), number(parts, "day"));
    }
    return LocalDate.of(
        year, parts.group("wholeMonth") == null ? 1 : number(parts, "wholeMonth"), 1);
  }

  private static @Nullable DateSpelling of(Matcher parts, boolean eitherOrder) {
    int year = number(parts, "year");
    int month = month(parts.group("month"));
    int day = number(parts, "day");
    LocalDate dayFirst = date(year, month, day);
    LocalDate monthFirst = eitherOrder ? date(year, /* month= */ day, /* day= */ month) : dayFirst;
    if (dayFirst == null && monthFirst == null) {
      return null;
    }
    String zone = parts.group("offset") != null ? parts.group("offset") : parts.group("zone");
    return new DateSpelling(
        dayFirst, monthFirst, time(parts), zone == null ? null : ZoneId.of(zone));
  }

  private static int month(String text) {
    for (Month month : Month.values()) {
      if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
        return month.getValue();
      }
    }
    return Character.isDigit(text.charAt(0)) ? Integer.parseInt(text) : 0;
  }

  private static @Nullable LocalDate date(int year, int month, int day) {
    try {
      return LocalDate.of(year, month, day);
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static LocalTime time(Matcher parts) {
    int hour = number(parts, "hour");
    String half = parts.group("half");
    if (half != null && hour <= HALF_DAY_HOURS) {
      hour = hour % HALF_DAY_HOURS + (half.equalsIgnoreCase("P") ? HALF_DAY_HOURS : 0);
    }
    String fraction = parts.group("fraction");
    int nanos =
        fraction == null
            ? 0
            : Integer.parseInt(fraction + "0".repeat(NANO_DIGITS - fraction.length()));
    return LocalTime.of(hour, number(parts, "minute"), number(parts, "second"), nanos);
  }

  private static int number(Matcher parts, String group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }

  /** The one reading, or the one that the conventions pick for the original text. */
  OffsetDateTime resolve(String text, Conventions conventions) {
    boolean first =
        monthFirst == null
            || (dayFirst != null && (dayFirst.equals(monthFirst) || conventions.dayFirst(text)));
    LocalDateTime local = LocalDateTime.of(first ? dayFirst : monthFirst, time);
    ZoneId place = zone == null ? conventions.zone() : zone;
    return place instanceof ZoneOffset offset
        ? local.atOffset(offset)
        : local.atZone(place).toOffsetDateTime();
  }
}
