package io.stridegraph.process.batch;

import org.jspecify.annotations.Nullable;

/** A running part of a pipeline. Used by one thread. */
interface Operator {
  /** Returns the next batch, which is never empty, or null at the end. */
  @Nullable Batch next();

  /** Drops the work in progress, so that the pipeline can be run on other input. */
  default void restart() {}
}
