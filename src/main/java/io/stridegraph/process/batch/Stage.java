package io.stridegraph.process.batch;

/** What one or two steps do to a stream of elements. Its text names it in a profile. */
interface Stage {
  Operator open(Worker worker, Operator input);

  /** Whether the rows may be dealt out to several threads, each with an operator of its own. */
  default boolean splits() {
    return true;
  }
}
