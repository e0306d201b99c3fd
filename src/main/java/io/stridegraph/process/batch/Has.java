package io.stridegraph.process.batch;

import io.stridegraph.process.step.ElementFilter;

/** Keeps the rows that pass a filter. A scan has seen to the labels already. */
record Has(ElementFilter filter, boolean testsLabels) implements Stage {
  @Override
  public Operator open(Worker worker, Operator input) {
    RowFilter rows = new RowFilter(worker.view(), filter, testsLabels);
    return new Narrowing(input, batch -> rows.apply(batch, 0));
  }

  @Override
  public String toString() {
    return "has(" + filter + ")";
  }
}
