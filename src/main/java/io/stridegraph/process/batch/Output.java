package io.stridegraph.process.batch;

import io.stridegraph.record.ElementKind;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.structure.LookaheadIterator;
import io.stridegraph.structure.StrideElement;
import io.stridegraph.tx.GraphView;
import java.lang.ref.Cleaner;
import java.util.ArrayDeque;
import java.util.Queue;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;

/**
 * The elements or values that a pipeline streams.
 *
 * <p>The user may commit between two results, and operators hold addresses that mean nothing in
 * another transaction. So the pipeline runs to its end on a view of its own, and an element that is
 * gone by the time it is asked for is left out.
 */
final class Output extends LookaheadIterator<Result> implements CloseableIterator<Result> {
  /** Gives back the view of a traversal that was neither finished nor closed. */
  private static final Cleaner ABANDONED = Cleaner.create();

  private final GraphContext context;
  private final GraphView origin;
  private final GraphView view;
  private final ElementKind kind;
  private final @Nullable KeyReader values;
  private final Operator rows;
  private final Queue<Result> ready = new ArrayDeque<>();
  private @Nullable Batch ahead;
  private boolean started;
  private Cleaner.@Nullable Cleanable cleanable;

  /** Takes over the rows' view, a fork of {@code origin}. With a key it gives that key's values. */
  Output(GraphContext context, GraphView origin, GraphView view, Plan plan, Operator rows) {
    this.context = context;
    this.origin = origin;
    this.view = view;
    this.rows = rows;
    kind = plan.kind();
    values = plan.valuesOf() == null ? null : new KeyReader(view, kind, plan.valuesOf());
  }

  static StrideElement element(
      GraphContext context, GraphView view, ElementKind kind, long address) {
    return kind == ElementKind.VERTEX ? context.vertex(view, address) : context.edge(view, address);
  }

  @Override
  protected @Nullable Result fetch() {
    while (!ready.isEmpty() || view.isOpen()) {
      Result result = ready.poll();
      if (result == null) {
        refill();
      } else if (!(result.value() instanceof StrideElement element) || stillExists(element)) {
        return result;
      }
    }
    return null;
  }

  private boolean stillExists(StrideElement element) {
    return (origin.isOpen() && !origin.hasChanges()) || context.view().exists(kind, element.ref());
  }

  /** Reads one batch ahead, so that a short result gives its view back before it is iterated. */
  private void refill() {
    boolean goesOn = false;
    try {
      Batch batch = started ? ahead : rows.next();
      started = true;
      if (batch != null) {
        makeResults(batch);
        ahead = rows.next();
        goesOn = ahead != null;
      }
    } finally {
      if (!goesOn) {
        close();
      } else if (cleanable == null) {
        cleanable = ABANDONED.register(this, view::close);
      }
    }
  }

  private void makeResults(Batch batch) {
    if (values != null) {
      values.feed(batch, false, (value, bulk) -> ready.add(new Result(value, bulk)));
      return;
    }
    for (int row = 0; row < batch.size; row++) {
      ready.add(new Result(element(context, view, kind, batch.addresses[row]), batch.bulks[row]));
    }
  }

  @Override
  public void close() {
    view.close();
    if (cleanable != null) {
      cleanable.clean();
    }
  }
}
