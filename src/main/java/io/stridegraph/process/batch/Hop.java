package io.stridegraph.process.batch;

import io.stridegraph.process.step.StrideVertexStep;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.tx.AdjacencyReader;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.Labels;
import java.util.Arrays;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.jspecify.annotations.Nullable;

/**
 * From vertices to their edges or neighbours.
 *
 * @param toEdges false also for a step to edges whose far ends are all that is wanted
 * @param inAnyOrder whether all rows are needed, and their order does not matter
 */
record Hop(VertexStep<?> step, boolean toEdges, boolean inAnyOrder) implements Stage {
  private static final List<Side> OUT = List.of(Side.OUT);
  private static final List<Side> IN = List.of(Side.IN);
  private static final List<Side> BOTH = List.of(Side.OUT, Side.IN);

  Hop(VertexStep<?> step, boolean toEdges) {
    this(step, toEdges, false);
  }

  List<Side> sides() {
    return switch (step.getDirection()) {
      case OUT -> OUT;
      case IN -> IN;
      case BOTH -> BOTH;
    };
  }

  Labels labels(GraphView view) {
    return view.labels(ElementKind.EDGE, step.getEdgeLabels());
  }

  /** One reader for each side. */
  AdjacencyReader[] readers(GraphView view, Labels labels) {
    AdjacencyReader[] readers = new AdjacencyReader[sides().size()];
    Arrays.setAll(readers, side -> new AdjacencyReader(view, sides().get(side), labels));
    return readers;
  }

  /** The step, if it filters or orders its edges, which an index may then do. */
  @Nullable StrideVertexStep<?> selecting() {
    return step instanceof StrideVertexStep<?> folded
            && (!folded.folding().filter().containers().isEmpty()
                || folded.folding().topN() != null)
        ? folded
        : null;
  }

  @Override
  public Operator open(Worker worker, Operator input) {
    return new HopOperator(this, worker, input);
  }

  @Override
  public String toString() {
    return selecting() != null
        ? "hop(" + step + ")"
        : "hop(%s,%s,%s)"
            .formatted(
                step.getDirection(),
                Arrays.toString(step.getEdgeLabels()),
                toEdges ? "edge" : "vertex");
  }
}
