package io.stridegraph.query.exec;

import com.carrotsearch.hppc.IntArrayList;
import io.stridegraph.query.plan.Node;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Node.Unfold}. It asks an iterator for no more items than a batch takes. */
final class UnfoldStage implements Stage {
  private final Node.Unfold unfold;
  private final Site site;
  private final Evaluator iterators;

  UnfoldStage(Node.Unfold unfold, Site site) {
    this.unfold = unfold;
    this.site = site;
    iterators = Evaluators.of(unfold.iterator(), site.worker());
  }

  @Override
  public Operator open(Operator input, Frame frame) {
    return Operator.flatMapping(input, batch -> new Unfolding(batch, iterators.evaluate(batch)));
  }

  private final class Unfolding implements Operator {
    private final Batch in;
    private final Vector ofRows;
    private int row;

    Unfolding(Batch in, Vector ofRows) {
      this.in = in;
      this.ofRows = ofRows;
    }

    @Override
    public @Nullable Batch next() {
      VectorBuilder items = new VectorBuilder(site.worker(), in.size - row);
      IntArrayList rows = new IntArrayList();
      while (row < in.size && rows.size() < Batch.FULL) {
        if (ofRows.object(row) instanceof Iterator<?> iterator && iterator.hasNext()) {
          items.add(iterator.next());
          rows.add(row);
        } else {
          row++;
        }
      }
      site.worker().worked(rows.size());
      return rows.isEmpty()
          ? null
          : in.gather(rows.buffer, rows.size(), site.slots()).set(unfold.item(), items.build());
    }
  }
}
