package io.stridegraph.bulk.csv;

import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.cell.DateSpelling;
import io.stridegraph.bulk.cell.Durations;
import io.stridegraph.bulk.cell.Literals;
import io.stridegraph.bulk.cell.NumberSpelling;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What all the values of one column show: their type, their decimal mark, their order of dates. */
final class ColumnSurvey {
  private static final Set<String> MISSING_MARKS =
      Set.of("na", "n/a", "#n/a", "null", "none", "\\n", "-");
  private static final int LONGEST_MISSING_MARK = 4;
  private static final int DOUBLE_DIGITS = 17;
  private static final int DOUBLE_BITS = 53;

  private static final String OCTET = "(?:1?\\d?\\d|2[0-4]\\d|25[0-5])";

  /** Postal codes, telephone numbers and IP addresses, which would be changed as numbers. */
  private static final Pattern CODE =
      Pattern.compile("-?0\\d.*|\\+[\\d ]+|" + OCTET + "(?:\\." + OCTET + "){3}");

  /** How a spreadsheet shows a long whole number, whose last digits are then gone. */
  private static final Pattern ROUNDED = Pattern.compile("\\d[.,]\\d+E\\+\\d+");

  /** A number to a parser, but as likely a code or a hash. Programs write a sign or a point. */
  private static final Pattern BARE_EXPONENT = Pattern.compile("\\d+[eE]\\d+");

  /** The day numbers of spreadsheets from 1910 to 2100. */
  private static final int LEAST_SERIAL_DAY = 3_654;

  private static final int MOST_SERIAL_DAY = 73_051;

  private static final Pattern WHOLE_ID = Pattern.compile("-?\\d+(\\.0)?");
  private static final Pattern ID_WITH_POINT = Pattern.compile("-?\\d+\\.\\d+");

  /** Which of two readings the values that have only one vote for. */
  static final class Votes {
    private boolean first;
    private boolean second;

    void add(@Nullable Object firstReading, @Nullable Object secondReading) {
      first |= secondReading == null;
      second |= firstReading == null;
    }

    void add(Votes other) {
      first |= other.first;
      second |= other.second;
    }

    boolean isEmpty() {
      return !first && !second;
    }

    /** Whether the first reading won, or null if there are no votes or votes for both. */
    @Nullable Boolean verdict() {
      return first == second ? null : first;
    }
  }

  final Votes pointOrComma = new Votes();
  final Votes dayOrMonth = new Votes();
  private long numbers;
  private long dates;
  private long truths;
  private long missing;
  private long texts;
  private int wholeBits;
  private boolean fractionWithPoint;
  private boolean fractionWithComma;
  private String firstText = "";
  private long firstTextLine;
  private @Nullable String firstGroupedIfPoint;
  private @Nullable String firstGroupedIfComma;
  private @Nullable String firstRounded;
  private @Nullable String firstExponent;
  private @Nullable String firstPadded;
  private @Nullable String firstMonths;
  private boolean hasIdWithPoint;
  private boolean hasTextId;
  private int decimals = -1;
  private boolean decimalsVary;
  private long collections;
  private boolean outsideSerialDays;

  static boolean isMissingMark(String text) {
    return text.length() <= LONGEST_MISSING_MARK
        && MISSING_MARKS.contains(text.toLowerCase(Locale.ROOT));
  }

  void addWhole(long value) {
    outsideSerialDays |= value < LEAST_SERIAL_DAY || value > MOST_SERIAL_DAY;
    numbers++;
    wholeBits =
        Math.max(wholeBits, Long.SIZE - Long.numberOfLeadingZeros(value < 0 ? ~value : value));
  }

  void add(String text, long line) {
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      truths++;
    } else if (isMissingMark(text)) {
      missing++;
    } else if (!addNumber(text) && !addDate(text)) {
      if (collections == texts && Literals.isCollection(text)) {
        collections++;
      }
      if (texts++ == 0) {
        firstText = text;
        firstTextLine = line;
      }
    }
  }

  /** For a column that is declared to hold durations. */
  void addDuration(String text) {
    if (firstMonths == null && Durations.hasMonths(text)) {
      firstMonths = text;
    }
  }

  private boolean addNumber(String text) {
    NumberSpelling number = NumberSpelling.of(text);
    if (number == null || CODE.matcher(text).matches()) {
      return false;
    }
    String reading =
        String.valueOf(number.withPoint() == null ? number.withComma() : number.withPoint());
    boolean hasExponent = reading.indexOf('e') > 0 || reading.indexOf('E') > 0;
    if (hasExponent && BARE_EXPONENT.matcher(text).matches()) {
      if (Double.isInfinite(Double.parseDouble(reading))) {
        return false;
      }
      firstExponent = firstExponent == null ? text : firstExponent;
    }
    pointOrComma.add(number.withPoint(), number.withComma());
    if (isWhole(reading) && reading.length() > DOUBLE_DIGITS) {
      return false;
    }
    numbers++;
    if (!hasExponent) {
      addDecimals(text, reading);
    }
    if (firstGroupedIfPoint == null && isGrouped(text, number.withPoint())) {
      firstGroupedIfPoint = text;
    }
    if (firstGroupedIfComma == null && isGrouped(text, number.withComma())) {
      firstGroupedIfComma = text;
    }
    if (firstRounded == null && text.contains("E+") && ROUNDED.matcher(text).matches()) {
      firstRounded = text;
    }
    fractionWithPoint |= isFraction(number.withPoint(), reading);
    fractionWithComma |= isFraction(number.withComma(), reading);
    return true;
  }

  private void addDecimals(String text, String reading) {
    int point = reading.indexOf('.');
    outsideSerialDays |= point < "1234".length() || point > "12345".length();
    if (point >= 0) {
      int count = reading.length() - point - 1;
      decimalsVary |= decimals >= 0 && count != decimals;
      decimals = count;
      if (firstPadded == null && count > 1 && reading.endsWith("0")) {
        firstPadded = text;
      }
    }
  }

  private static boolean isGrouped(String text, @Nullable String reading) {
    return reading != null && reading.length() < text.length();
  }

  private boolean isFraction(@Nullable String reading, String otherwise) {
    String number = reading == null ? otherwise : reading;
    if (!isWhole(number)) {
      return true;
    }
    wholeBits = Math.max(wholeBits, new BigDecimal(number).toBigInteger().bitLength());
    return false;
  }

  private static boolean isWhole(String number) {
    return number.chars().allMatch(c -> c == '-' || Character.isDigit(c));
  }

  private boolean addDate(String text) {
    DateSpelling date = DateSpelling.of(text);
    if (date != null) {
      dates++;
      dayOrMonth.add(date.dayFirst(), date.monthFirst());
    }
    return date != null;
  }

  /** Whether further values can change neither the type nor what is said about it. */
  boolean isPlainlyText() {
    return texts > numbers + dates + truths + 100 && collections < texts;
  }

  CellType type(boolean decimalComma) {
    long values = numbers + dates + truths + texts;
    if (values == 0) {
      return CellType.STRING;
    } else if (numbers == values) {
      if (decimalComma ? fractionWithComma : fractionWithPoint) {
        return CellType.DOUBLE;
      }
      return wholeBits >= Integer.SIZE ? CellType.LONG : CellType.INT;
    } else if (dates == values) {
      return CellType.DATETIME;
    }
    return truths == values ? CellType.BOOLEAN : CellType.STRING;
  }

  boolean hasValues() {
    return numbers + dates + truths + texts > 0;
  }

  /** Whether a double might round one of the whole numbers. */
  boolean exceedsDouble() {
    return wholeBits > DOUBLE_BITS;
  }

  boolean hasMissingMarks() {
    return missing > 0;
  }

  /** Whether a few values keep the column from being numbers, dates or truth values. */
  boolean isSpoiled() {
    return texts > 0 && numbers + dates + truths >= texts;
  }

  /** A value that loses separators as a number, as a list or a telephone number would. */
  @Nullable String firstGrouped(boolean decimalComma) {
    return decimalComma ? firstGroupedIfComma : firstGroupedIfPoint;
  }

  @Nullable String firstRounded() {
    return firstRounded;
  }

  String firstText() {
    return firstText;
  }

  long firstTextLine() {
    return firstTextLine;
  }

  /** A value such as {@code 1E5}. */
  @Nullable String firstExponent() {
    return firstExponent;
  }

  /** A value such as {@code 1.10}, whose last digit is lost as a number. */
  @Nullable String firstPadded() {
    return firstPadded;
  }

  /** Whether the numbers differ in their decimal places, so that none is merely padded. */
  boolean decimalsVary() {
    return decimalsVary;
  }

  /** A duration that has years or months. */
  @Nullable String firstMonths() {
    return firstMonths;
  }

  /** Whether each value is a list or a map. */
  boolean holdsCollections() {
    return collections > 0 && collections == numbers + dates + truths + texts;
  }

  boolean mayHoldSerialDays() {
    return numbers > 0 && !outsideSerialDays;
  }

  void addId(Fields fields, int index) {
    if (!hasIdWithPoint && fields.holds(index, '.')) {
      hasIdWithPoint = ID_WITH_POINT.matcher(fields.text(index)).matches();
    }
    if (!hasTextId && !(fields.numberOrText(index) instanceof Long)) {
      String id = fields.text(index);
      hasTextId =
          !WHOLE_ID.matcher(id).matches() && !isMissingMark(id) && !id.equalsIgnoreCase("nan");
    }
  }

  /** Whether an id such as {@code 2.0} stands among ids that no column of floats would hold. */
  boolean hasTextIdsWithPoint() {
    return hasIdWithPoint && hasTextId;
  }
}
