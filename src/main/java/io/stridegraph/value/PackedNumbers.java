package io.stridegraph.value;

import java.util.ArrayList;
import java.util.List;

/**
 * Lists and arrays of floating-point numbers, such as embeddings, without a tag for each item. A
 * list of doubles that all came from floats, as a driver sends a model's output, takes four bytes
 * for each. Every item comes back with its exact type and bits.
 */
final class PackedNumbers {
  // The byte after the tag. These numbers are stored.
  private static final int FLOAT_ARRAY = 0;
  private static final int FLOAT_LIST = 1;
  private static final int NARROW_DOUBLE_LIST = 2;
  private static final int DOUBLE_LIST = 3;
  private static final int NONE = -1;

  /** A shorter list gains next to nothing. */
  private static final int MIN_ITEMS = 4;

  private PackedNumbers() {}

  /** Writes a value and returns true, or returns false if it is not one to pack. */
  static boolean write(ByteWriter out, Object value) {
    if (value instanceof float[] array && array.length >= MIN_ITEMS) {
      writeHeader(out, FLOAT_ARRAY, array.length);
      for (float item : array) {
        out.writeInt(Float.floatToRawIntBits(item));
      }
      return true;
    }
    int form = value instanceof List<?> list ? formOf(list) : NONE;
    if (form == NONE) {
      return false;
    }
    writeHeader(out, form, ((List<?>) value).size());
    for (Object item : (List<?>) value) {
      if (form == DOUBLE_LIST) {
        out.writeLong(Double.doubleToRawLongBits((Double) item));
      } else {
        out.writeInt(Float.floatToRawIntBits(((Number) item).floatValue()));
      }
    }
    return true;
  }

  private static void writeHeader(ByteWriter out, int form, int count) {
    ValueEncoder.requireFits(count);
    out.writeByte(Tag.PACKED_NUMBERS);
    out.writeByte(form);
    out.writeVarLong(count);
  }

  private static int formOf(List<?> items) {
    if (items.size() < MIN_ITEMS) {
      return NONE;
    }
    int floats = 0;
    boolean narrow = true;
    for (Object item : items) {
      if (item instanceof Double number) {
        narrow &= number.floatValue() == number.doubleValue();
      } else if (item instanceof Float) {
        floats++;
      } else {
        return NONE;
      }
    }
    if (floats > 0) {
      return floats == items.size() ? FLOAT_LIST : NONE;
    }
    return narrow ? NARROW_DOUBLE_LIST : DOUBLE_LIST;
  }

  /** Reads what follows the tag. */
  static Object read(ByteReader in) {
    int form = readForm(in);
    int count = in.readCount();
    if (form == FLOAT_ARRAY) {
      return readFloats(in, form, count);
    }
    List<Object> items = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      if (form == DOUBLE_LIST) {
        items.add(Double.longBitsToDouble(in.readLong()));
      } else if (form == NARROW_DOUBLE_LIST) {
        items.add((double) Float.intBitsToFloat(in.readInt()));
      } else {
        items.add(Float.intBitsToFloat(in.readInt()));
      }
    }
    return items;
  }

  /** Like {@link #read}, with each item rounded to a float and none boxed. */
  static float[] readFloats(ByteReader in) {
    return readFloats(in, readForm(in), in.readCount());
  }

  private static float[] readFloats(ByteReader in, int form, int count) {
    float[] items = new float[count];
    for (int i = 0; i < count; i++) {
      items[i] =
          form == DOUBLE_LIST
              ? (float) Double.longBitsToDouble(in.readLong())
              : Float.intBitsToFloat(in.readInt());
    }
    return items;
  }

  private static int readForm(ByteReader in) {
    int form = in.readByte();
    if (form > DOUBLE_LIST) {
      throw ValueDecoder.damaged("its numbers are packed in the unknown form " + form);
    }
    return form;
  }
}
