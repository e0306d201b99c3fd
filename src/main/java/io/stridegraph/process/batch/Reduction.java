package io.stridegraph.process.batch;

import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.GraphView;
import java.util.List;

/** An end of a pipeline that needs all rows before it has a result. Its text names it. */
interface Reduction<A extends Accumulator<A>> {
  A open(GraphView view);

  List<Result> results(A accumulated, GraphContext context, GraphView view);

  /** Whether it reads something of each row, so that merging equal rows first saves work. */
  default boolean readsRows() {
    return true;
  }
}
