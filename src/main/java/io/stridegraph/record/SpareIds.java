package io.stridegraph.record;

/**
 * Ids for elements whose slot cannot give them a small one, because it has been used before. Some
 * drivers cannot send an id of more than 31 bits. So these count down from the highest such id,
 * while those of new slots count up, and they are stored as supplied ids are.
 */
public final class SpareIds {
  private static final long END = 1L << (Integer.SIZE - 1);

  private SpareIds() {}

  /** The id that makes the number of those given out reach a count. */
  public static long id(long count) {
    return END - count;
  }

  /** Whether an id is among the first so many. */
  public static boolean isAmong(long id, long count) {
    return id >= id(count) && id < END;
  }
}
