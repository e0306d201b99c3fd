package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Hop;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.tx.AdjacencyReader;
import io.stridegraph.tx.Labels;
import java.util.List;

/** Reads the edges of one hop in one view. */
final class Adjacency {
  /** Receives the far ends of a vertex's edges, a run at a time. */
  interface Runs {
    void accept(long[] neighbours, int count);
  }

  private static final int RUN = 256;

  final Labels labels;
  final List<Side> sides;
  final AdjacencyReader[] readers;
  private final Worker worker;
  private long[] run = Vector.NO_BITS;

  Adjacency(Worker worker, Hop hop) {
    this.worker = worker;
    labels = worker.view().labels(ElementKind.EDGE, hop.labels());
    sides = hop.sides();
    readers = new AdjacencyReader[sides.size()];
    for (int i = 0; i < readers.length; i++) {
      readers[i] = new AdjacencyReader(worker.view(), sides.get(i), labels);
    }
  }

  long degree(long vertex) {
    long degree = readers[0].degree(vertex);
    return readers.length == 1 ? degree : degree + readers[1].degree(vertex);
  }

  void read(long vertex, Runs runs) {
    run = run.length == 0 ? new long[RUN] : run;
    for (AdjacencyReader reader : readers) {
      reader.start(vertex);
      for (int count; (count = reader.read(run, null, 0, RUN)) > 0; ) {
        runs.accept(run, count);
        if (count == RUN) {
          worker.worked(count);
        }
      }
    }
  }
}
