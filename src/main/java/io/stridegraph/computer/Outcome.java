package io.stridegraph.computer;

import org.apache.tinkerpop.gremlin.process.computer.GraphComputer.Persist;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer.ResultGraph;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.empty.EmptyGraph;

/** What becomes of the values that a job has written to vertices. */
record Outcome(Graph original, ResultGraph resultGraph, Persist persist) {
  /** Returns the graph of the job's result, and closes the computed one unless that is it. */
  Graph deliver(ComputedGraph computed) {
    if (persist == Persist.NOTHING) {
      computed.close();
      return resultGraph == ResultGraph.ORIGINAL ? original : EmptyGraph.instance();
    }
    if (resultGraph == ResultGraph.NEW) {
      return persist == Persist.EDGES ? computed : computed.withoutEdges();
    }
    try (computed) {
      if (original instanceof ComputedGraph earlierResult) {
        earlierResult.adoptValuesOf(computed);
      } else {
        computed.writeValuesTo(original);
      }
    }
    return original;
  }
}
