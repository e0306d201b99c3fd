package io.stridegraph.record;

/** The number of a record in its store: 40 bits, from 1. */
public final class Address {
  public static final int BYTES = 5;
  public static final int BITS = BYTES * Byte.SIZE;
  public static final long MASK = (1L << BITS) - 1;

  /** Ends a chain. Since it is zero, a page that was never written points nowhere. */
  public static final long NONE = 0;

  private Address() {}
}
