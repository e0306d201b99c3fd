package io.stridegraph.process.batch;

/** Where the rows of a pipeline come from. */
interface Source {
  /** From this many rows on, it pays to use all cores. */
  long LARGE = 1 << 14;

  /** Opens one of several parts that together hold each row once. */
  Operator open(Worker worker, int part, int parts);

  /** Whether this is whole-graph work. Only such a source is opened in more than one part. */
  default boolean isLarge() {
    return false;
  }
}
