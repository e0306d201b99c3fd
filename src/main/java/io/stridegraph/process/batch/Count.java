package io.stridegraph.process.batch;

import io.stridegraph.record.ElementKind;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.AdjacencyReader;
import io.stridegraph.tx.GraphView;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** A {@code count()}: of the rows, of their edges, or of their values. */
record Count(String name, boolean readsRows, Function<GraphView, ToLongFunction<Batch>> counter)
    implements Reduction<Count.Total> {

  static final Count ROWS = new Count("count", false, view -> Batch::totalBulk);

  /** Counts what a hop would reach, without taking it. */
  static Count ofHop(Hop hop) {
    return new Count(
        "degree",
        true,
        view -> {
          AdjacencyReader[] readers = hop.readers(view, hop.labels(view));
          return batch -> {
            long count = 0;
            for (AdjacencyReader reader : readers) {
              for (int row = 0; row < batch.size; row++) {
                count += batch.bulks[row] * reader.degree(batch.addresses[row]);
              }
            }
            return count;
          };
        });
  }

  static Count ofValues(ElementKind kind, String key) {
    return new Count(
        "count(" + key + ")",
        true,
        view -> {
          KeyReader values = new KeyReader(view, kind, key);
          return batch -> {
            long[] count = {0};
            values.feed(batch, false, (value, bulk) -> count[0] += bulk);
            return count[0];
          };
        });
  }

  static final class Total implements Accumulator<Total> {
    private final ToLongFunction<Batch> counter;
    private long count;

    Total(ToLongFunction<Batch> counter) {
      this.counter = counter;
    }

    @Override
    public void add(Batch batch) {
      count += counter.applyAsLong(batch);
    }

    @Override
    public void absorb(Total other) {
      count += other.count;
    }
  }

  @Override
  public Total open(GraphView view) {
    return new Total(counter.apply(view));
  }

  @Override
  public List<Result> results(Total total, GraphContext context, GraphView view) {
    return List.of(new Result(total.count, 1));
  }

  @Override
  public String toString() {
    return name;
  }
}
