package io.stridegraph.process.step;

import org.apache.tinkerpop.gremlin.process.traversal.Traverser;

/** Whether one traverser can stand for many. */
final class Bulks {
  private Bulks() {}

  /** Under {@code withBulk(false)}, a traverser's bulk is 1 whatever it is set to. */
  static boolean areKept(Traverser.Admin<?> traverser) {
    long bulk = traverser.bulk();
    traverser.setBulk(bulk + 1);
    boolean kept = traverser.bulk() != bulk;
    traverser.setBulk(bulk);
    return kept;
  }
}
