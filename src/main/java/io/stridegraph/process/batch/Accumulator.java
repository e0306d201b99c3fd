package io.stridegraph.process.batch;

/** Takes in all rows of one part of a pipeline. The parts are then put together, in order. */
interface Accumulator<A extends Accumulator<A>> {
  void add(Batch batch);

  /** Called after the last batch, on the thread that added them. */
  default void finish() {}

  /** Takes in what another thread has accumulated. */
  void absorb(A other);
}
