package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Reducer;
import java.util.List;

/** Runs a {@link Node.Aggregate}. In a child, each partition is a group. */
final class AggregateStage implements Stage.Splitting<AggregateStage.Totals> {
  private final Node.Aggregate aggregate;
  private final Site site;

  AggregateStage(Node.Aggregate aggregate, Site site) {
    this.aggregate = aggregate;
    this.site = site;
  }

  @Override
  public Operator open(Operator input, Frame frame) {
    return Operator.lazily(() -> new Totals(frame).drain(input).finish());
  }

  @Override
  public Totals newSink() {
    return new Totals(Frame.WHOLE);
  }

  @Override
  public boolean splits() {
    return aggregate.reducer().splits();
  }

  @Override
  public void absorb(Totals sink, Totals other) {
    sink.values.absorb(0, other.values, 0);
  }

  final class Totals implements Sink {
    private final Frame frame;
    private final int groups;
    private final Worker.Holding holding =
        site.worker().holding(aggregate.reducer() == Reducer.TREE ? "tree()" : "fold()");
    private final Accumulator values =
        Accumulator.of(aggregate.reducer(), aggregate.value(), site.worker(), holding);

    Totals(Frame frame) {
      this.frame = frame;
      groups = Math.max(1, frame.partitions());
    }

    @Override
    public void add(Batch batch) {
      values.add(batch, batch.partitions, groups);
    }

    @Override
    public Operator finish() {
      VectorBuilder builder = new VectorBuilder(site.worker(), groups);
      for (int group = 0; group < groups; group++) {
        builder.add(values.result(group));
      }
      // From here on, the results count against whoever keeps them.
      holding.release();
      Vector results = builder.build();
      Batch rows =
          new Batch(
                  groups,
                  new Vector[site.worker().shared.slots],
                  null,
                  frame.isPartitioned() ? Batch.range(0, groups) : null)
              .set(aggregate.result(), results);
      rows = rows.select(Selectors.present(results, groups), site.slots());
      return Operator.of(rows.size == 0 ? List.of() : List.of(rows));
    }
  }
}
