package io.stridegraph.query.exec;

import com.carrotsearch.hppc.IntArrayList;
import io.stridegraph.query.plan.Liveness;
import io.stridegraph.query.plan.Node;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Makes the stage of each kind of node. Those that need only a few lines are written here. */
final class Stages {
  private Stages() {}

  static Stage of(Node node, Site site) {
    Worker worker = site.worker();
    if (Liveness.isDead(node, site.live())) {
      return (input, frame) -> input;
    } else if (node instanceof Node.Filter filter) {
      Selector selector = Selectors.of(filter.condition(), worker);
      return mapping(batch -> batch.select(selector.select(batch), site.slots()));
    } else if (node instanceof Node.Compute compute) {
      Evaluator value = Evaluators.of(compute.value(), worker);
      return mapping(batch -> batch.set(compute.slot(), value.evaluate(batch)));
    } else if (node instanceof Node.Scan scan) {
      return new ScanStage(scan, site);
    } else if (node instanceof Node.Expand expand) {
      return new ExpandStage(expand, site);
    } else if (node instanceof Node.Values values) {
      return values(values, site);
    } else if (node instanceof Node.Multiply multiply) {
      Evaluator factor = Evaluators.of(multiply.factor(), worker);
      return mapping(batch -> multiplied(batch, factor.evaluate(batch).bits, site));
    } else if (node instanceof Node.Aggregate aggregate) {
      return new AggregateStage(aggregate, site);
    } else if (node instanceof Node.Range range) {
      return (input, frame) -> new RangeOperator(range, site, input, frame);
    } else if (node instanceof Node.Distinct distinct) {
      return new DistinctStage(distinct, site);
    } else if (node instanceof Node.MergeVertices merge) {
      return new VertexMergeStage(merge, site);
    } else if (node instanceof Node.Merge merge) {
      return new MergeStage(merge, site);
    } else if (node instanceof Node.Sort sort) {
      return new SortStage(sort, site);
    } else if (node instanceof Node.Group group) {
      return new GroupStage(group, site);
    } else if (node instanceof Node.Branch branch) {
      return new BranchStage(branch, site);
    } else if (node instanceof Node.Loop loop) {
      return new LoopStage(loop, site);
    } else if (node instanceof Node.Unfold unfold) {
      return new UnfoldStage(unfold, site);
    } else if (node instanceof Node.CountByLabel count) {
      return ScanStage.counting(count, site);
    } else if (node instanceof Node.OneByOne) {
      return (input, frame) -> Operator.slicing(input, 1, site.slots());
    } else if (node instanceof Node.Input) {
      // The run has put the traversers into its slots.
      return (input, frame) -> input;
    }
    return new BufferStage((Node.Blocking) node, site);
  }

  private static Stage mapping(UnaryOperator<Batch> function) {
    return (input, frame) -> Operator.mapping(input, function);
  }

  private static Stage values(Node.Values node, Site site) {
    Worker worker = site.worker();
    Supplier<KeyReader> readers =
        worker.perView(view -> new KeyReader(worker, node.element().kind().element(), node.key()));
    return mapping(
        batch -> {
          VectorBuilder values = new VectorBuilder(worker, batch.size);
          IntArrayList rows = new IntArrayList(batch.size);
          readers.get().all(batch.column(node.element()), batch.size, values, rows);
          return batch
              .gather(rows.buffer, rows.size(), site.slots())
              .set(node.value(), values.build());
        });
  }

  private static Batch multiplied(Batch batch, long[] factors, Site site) {
    long[] bulks = batch.bulks == null ? factors : new long[batch.size];
    int[] rows = new int[batch.size];
    int count = 0;
    for (int row = 0; row < batch.size; row++) {
      if (batch.bulks != null) {
        bulks[row] = Batch.times(batch.bulks[row], factors[row]);
      }
      rows[count] = row;
      count += factors[row] > 0 ? 1 : 0;
    }
    return batch.with(bulks, batch.partitions).select(new Selection(rows, count), site.slots());
  }
}
