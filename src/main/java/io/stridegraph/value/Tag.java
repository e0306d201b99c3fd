package io.stridegraph.value;

import java.util.List;

/** The first byte of an encoded value. These numbers are stored, so they never change. */
final class Tag {
  static final int NULL = 0;
  static final int FALSE = 1;
  static final int TRUE = 2;
  static final int BYTE = 3;
  static final int SHORT = 4;
  static final int INT = 5;
  static final int LONG = 6;
  static final int WIDE_LONG = 7;
  static final int FLOAT = 8;
  static final int DOUBLE = 9;
  static final int BIG_INTEGER = 10;
  static final int BIG_DECIMAL = 11;
  static final int CHARACTER = 12;
  static final int LATIN1_STRING = 13;
  static final int UTF8_STRING = 14;
  static final int CHAR_STRING = 15;
  static final int UUID = 16;
  static final int DATE_TIME = 17;
  static final int DATE = 18;
  static final int DURATION = 19;
  static final int LIST = 20;
  static final int SET = 21;
  static final int MAP = 22;
  static final int BYTE_ARRAY = 23;
  static final int ARRAY = 24;
  static final int BYTE_BUFFER = 25;

  /** From format 2 on. */
  static final int PACKED_NUMBERS = 26;

  /** From here on, the tag also holds the length of a Latin-1 string. */
  static final int SHORT_STRING = 128;

  static final int MAX_SHORT_STRING = 255 - SHORT_STRING;

  /** An {@link #ARRAY} names its component type by its position here. */
  static final List<Class<?>> COMPONENT_TYPES =
      List.of(
          boolean.class,
          short.class,
          int.class,
          long.class,
          float.class,
          double.class,
          char.class,
          String.class,
          Boolean.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          Character.class,
          Object.class);

  private Tag() {}
}
