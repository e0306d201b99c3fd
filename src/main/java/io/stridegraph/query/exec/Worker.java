package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Slot;
import io.stridegraph.record.ElementKind;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.structure.QueryMemory;
import io.stridegraph.structure.StrideElement;
import io.stridegraph.tx.GraphView;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSideEffects;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.jspecify.annotations.Nullable;

/** What one thread needs to run its share of a query. */
final class Worker {
  /** Smaller changes of what a query holds are not worth a lock. */
  private static final long REPORTED_BYTES = 1 << 16;

  final Shared shared;

  /** Null for the caller's thread, which is stopped by an interrupt. */
  private final @Nullable BooleanSupplier cancelled;

  private GraphView view;
  private boolean continued;
  private long work;
  private long heldBytes;
  private long reportedBytes;

  /** What all workers of a query share. */
  static final class Shared {
    final GraphContext context;
    final TraversalSideEffects sideEffects;
    final int slots;
    final boolean besideWrites;
    final @Nullable Profile profile;
    final QueryMemory.Account account;
    private @Nullable Map<Slot, Mask> masks;

    Shared(
        GraphContext context,
        TraversalSideEffects sideEffects,
        int slots,
        boolean besideWrites,
        @Nullable Profile profile) {
      this.context = context;
      this.sideEffects = sideEffects;
      this.slots = slots;
      this.besideWrites = besideWrites;
      this.profile = profile;
      account = context.queryMemory().newAccount();
    }

    /** A query has one pattern at most, and its masks are found once. */
    synchronized @Nullable Mask mask(Hints.Reaching pattern, Slot slot, Worker worker) {
      masks = masks == null ? MaskSearch.run(pattern, worker) : masks;
      return masks.get(slot);
    }

    /** Reading a side effect for the first time makes it. */
    synchronized @Nullable Object sideEffect(String key) {
      return sideEffects.get(key);
    }

    synchronized void forgetMasks() {
      masks = null;
    }
  }

  Worker(Shared shared, GraphView view, @Nullable BooleanSupplier cancelled) {
    this.shared = shared;
    this.view = view;
    this.cancelled = cancelled;
  }

  GraphView view() {
    return view;
  }

  /** Gives a helper another fork of the view that its rows were read in. */
  void use(GraphView fork) {
    view = fork;
  }

  /** Goes on in the calling thread's transaction, if the last one has ended. */
  void follow() {
    GraphView current = shared.context.view();
    continued |= current != view;
    view = current;
  }

  /** Starts on a new stream, of which nothing has been read in any transaction. */
  void restart() {
    view = shared.context.view();
    continued = false;
    shared.forgetMasks();
  }

  /** Whether rows may have been read in an earlier transaction. */
  boolean hasContinued() {
    return continued;
  }

  /** Whether an element that was reached earlier has been removed since. */
  boolean isGone(ElementKind kind, long address) {
    return (continued || view.hasChanges()) && !view.isInUse(kind, address);
  }

  StrideElement handle(ElementKind kind, long address) {
    return kind == ElementKind.VERTEX
        ? shared.context.vertex(view, address)
        : shared.context.edge(view, address);
  }

  /** Returns the value as a handle of this graph, or null. */
  @Nullable StrideElement own(@Nullable Object value) {
    return value instanceof StrideElement element && shared.context.owns(element) ? element : null;
  }

  /**
   * Counts rows that were read or made. Every long loop comes through here, and so can be stopped.
   */
  void worked(int rows) {
    work += rows;
    if (cancelled == null ? Thread.interrupted() : cancelled.getAsBoolean()) {
      throw new TraversalInterruptedException();
    }
    shared.account.check();
  }

  long work() {
    return work;
  }

  /** Starts to count what a step holds, under the name that an error gives it. */
  Holding holding(String step) {
    return new Holding(step);
  }

  long heldBytes() {
    return heldBytes;
  }

  /** Gives back all that was taken since {@link #heldBytes} returned the mark. */
  void releaseTo(long mark) {
    heldBytes = mark;
    if (reportedBytes > heldBytes) {
      shared.account.release(reportedBytes - heldBytes);
      reportedBytes = heldBytes;
    }
  }

  /** The heap that one operator holds. */
  final class Holding {
    private final String step;
    private long bytes;

    private Holding(String step) {
      this.step = step;
    }

    void add(long more) {
      // Far past any limit, and safe to add up.
      long bounded = Math.min(more, Long.MAX_VALUE >> 8);
      bytes += bounded;
      heldBytes += bounded;
      long unreported = heldBytes - reportedBytes;
      if (unreported >= REPORTED_BYTES) {
        reportedBytes = heldBytes;
        shared.account.take(unreported, step, view);
      }
    }

    void release() {
      releaseTo(Math.max(0, heldBytes - bytes));
      bytes = 0;
    }

    /** Gives a stream's rows, and releases them at its end. */
    Operator until(Operator rows) {
      return () -> {
        Batch batch = rows.next();
        if (batch == null) {
          release();
        }
        return batch;
      };
    }
  }

  /** Keeps something that is bound to a view, and makes it anew for the next. */
  <T> Supplier<T> perView(Function<GraphView, T> maker) {
    return new Supplier<>() {
      private @Nullable GraphView madeIn;
      private @Nullable T made;

      @Override
      public T get() {
        if (made == null || madeIn != view) {
          madeIn = view;
          made = maker.apply(view);
        }
        return made;
      }
    };
  }
}
