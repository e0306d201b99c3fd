package io.stridegraph.query.exec;

/** A condition made ready to run on one worker. */
interface Selector {
  Selection select(Batch batch);
}
