package io.stridegraph.bulk.cell;

import java.time.ZoneId;
import java.time.ZoneOffset;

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

  /** The decimal mark, for a number such as {@code 1,234}. */
  char decimalMark(String number);

  /** The order, for a date such as {@code 03/04/2025}. */
  boolean dayFirst(String date);

  /** The zone of a time that names none. */
  default ZoneId zone() {
    return ZoneOffset.UTC;
  }
}
