package io.stridegraph.bulk.input;

/** The bound on compressed data, which keeps a small file from filling the disk or the heap. */
public final class Inflation {
  /** Up to this size, data may be as repetitive as it likes. */
  private static final long FREE_BYTES = 64 << 20;

  private Inflation() {}

  public static void check(
      Object place, long storedBytes, long inflatedBytes, ReadOptions options) {
    if (inflatedBytes > FREE_BYTES && inflatedBytes / options.maxInflation > storedBytes) {
      throw new InputException(
          place,
          "it inflates to more than " + options.maxInflation + " times its size",
          "If you trust it, raise the limit with --max-inflation.");
    }
  }
}
