package io.stridegraph.record;

/**
 * An address together with the generation of its slot, in 53 bits. An address names different
 * elements over time; a ref names one for good.
 */
public final class Ref {
  public static final int GENERATION_BITS = 13;
  public static final int MAX_GENERATION = (1 << GENERATION_BITS) - 1;
  public static final long MAX = (1L << (Address.BITS + GENERATION_BITS)) - 1;

  private Ref() {}

  public static long of(long address, int generation) {
    return (long) generation << Address.BITS | address;
  }

  public static long address(long ref) {
    return ref & Address.MASK;
  }

  public static int generation(long ref) {
    return (int) (ref >>> Address.BITS);
  }
}
