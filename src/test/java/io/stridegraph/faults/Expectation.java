package io.stridegraph.faults;

import io.stridegraph.StrideGraph;
import io.stridegraph.model.Model;
import io.stridegraph.model.Observation;

/**
 * What a crash may leave: every commit that returned, and the one under way wholly or not at all.
 */
record Expectation(Model acknowledged, Model underWay) {
  static Expectation exactly(Model model) {
    return new Expectation(model, model);
  }

  /** Returns the one of the two states that the graph is in. */
  Model match(StrideGraph graph) {
    Model found = Observation.of(graph);
    graph.tx().rollback();
    String difference = acknowledged.differenceTo(found);
    if (difference.isEmpty()) {
      return acknowledged;
    }
    if (underWay.differenceTo(found).isEmpty()) {
      return underWay;
    }
    throw new AssertionError("A commit was lost or is there in part: " + difference);
  }
}
