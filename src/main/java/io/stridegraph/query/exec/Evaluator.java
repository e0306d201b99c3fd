package io.stridegraph.query.exec;

/** An expression made ready to run on one worker. */
interface Evaluator {
  Vector evaluate(Batch batch);
}
