package io.stridegraph.bulk.cell;

import io.stridegraph.bulk.input.BadRowException;
import io.stridegraph.bulk.input.ReadOptions;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;

/** Settles the values of one column that can be read in two ways. It is asked only about those. */
public interface Conventions {
  /** For formats that fix their spellings. */
  Conventions STANDARD =
      new Conventions() {
        @Override
        public char decimalMark(String number) {
          return '.';
        }

        @Override
        public boolean dayFirst(String date) {
          return true;
        }
      };

  /** For text outside a table, where only the user can settle the order of a date. */
  static Conventions given(ReadOptions options) {
    return new Conventions() {
      @Override
      public char decimalMark(String number) {
        return options.decimalMark == null ? '.' : options.decimalMark;
      }

      @Override
      public boolean dayFirst(String date) {
        if (options.dayFirst == null) {
          throw new BadRowException(
              "could have the day or the month first (--date-order settles it)");
        }
        return options.dayFirst;
      }
    };
  }

  /** The decimal mark, for a number such as {@code 1,234}. */
  char decimalMark(String number);

  /** The order, for a date such as {@code 03/04/2025}. */
  boolean dayFirst(String date);

  /** The zone of a time that names none. */
  default ZoneId zone() {
    return ZoneOffset.UTC;
  }

  /** What a point has unless it says otherwise, such as its {@code crs}. */
  default Map<String, String> pointDefaults() {
    return Map.of();
  }
}
