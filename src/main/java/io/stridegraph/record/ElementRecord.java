package io.stridegraph.record;

import io.stridegraph.page.Bytes;

/** Layout of the part that vertex and edge records share. */
public final class ElementRecord {
  private static final int STATE = 0;
  private static final int LABEL = STATE + Short.BYTES;
  static final int PROPERTIES = LABEL + Tokens.BYTES;
  static final int PROPERTIES_BYTES = 13;

  /** The supplied id, in a cell that is wider for vertices. Empty for a generated id. */
  static final int ID = PROPERTIES + PROPERTIES_BYTES;

  // The state holds the generation in its low bits. That of a free slot is the next to be used.
  private static final int IN_USE = 1 << Ref.GENERATION_BITS;
  private static final int DENSE = IN_USE << 1;
  private static final int RETIRED = DENSE << 1;

  private ElementRecord() {}

  public static boolean isInUse(byte[] page, int at) {
    return (state(page, at) & IN_USE) != 0;
  }

  /** Whether the slot's generations are spent, so that it is never used again. */
  public static boolean isRetired(byte[] page, int at) {
    return (state(page, at) & RETIRED) != 0;
  }

  /** Whether a record holds nothing but its generation, as a new element expects of its slot. */
  public static boolean isErased(byte[] page, int at, int recordBytes) {
    for (int i = at + LABEL; i < at + recordBytes; i++) {
      if (page[i] != 0) {
        return false;
      }
    }
    return true;
  }

  public static boolean isDense(byte[] page, int at) {
    return (state(page, at) & DENSE) != 0;
  }

  public static int generation(byte[] page, int at) {
    return state(page, at) & Ref.MAX_GENERATION;
  }

  public static int label(byte[] page, int at) {
    return Bytes.get24(page, at + LABEL);
  }

  public static boolean hasSuppliedId(byte[] page, int at) {
    return page[at + ID] != 0;
  }

  public static void setInUse(byte[] page, int at, int generation, int label) {
    Bytes.put16(page, at + STATE, IN_USE | generation);
    Bytes.put24(page, at + LABEL, label);
  }

  public static void setGeneration(byte[] page, int at, int generation) {
    Bytes.put16(page, at + STATE, (state(page, at) & ~Ref.MAX_GENERATION) | generation);
  }

  public static void setDense(byte[] page, int at) {
    Bytes.put16(page, at + STATE, state(page, at) | DENSE);
  }

  /** Marks a cleared record as free after the given generation, or as retired after the last. */
  static void setFreeAfter(byte[] page, int at, int generation) {
    Bytes.put16(page, at + STATE, generation == Ref.MAX_GENERATION ? RETIRED : generation + 1);
  }

  private static int state(byte[] page, int at) {
    return Bytes.get16(page, at + STATE);
  }
}
