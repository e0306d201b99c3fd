package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Plan;
import io.stridegraph.structure.GraphContext;
import java.util.Iterator;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSideEffects;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.jspecify.annotations.Nullable;

/** Runs a plan on the calling thread's transaction, and gives its results one by one. */
public final class Run {
  private final Plan plan;
  private final Worker worker;
  private final Site site;
  private final Chain chain;
  private final Iterator<? extends Traverser.Admin<?>> starts;
  private final boolean readsAhead;

  private @Nullable Operator rows;
  private @Nullable Batch batch;
  private int nextRow;
  private @Nullable Chain recheck;
  private boolean hasEnded;

  // The result that is being given.
  private Batch result;
  private int resultRow;

  /**
   * Joins the calling thread's transaction.
   *
   * @param starts the traversers for a {@link Node.Input}
   * @param readsAhead whether several of them may be taken at once
   */
  public Run(
      Plan plan,
      GraphContext context,
      TraversalSideEffects sideEffects,
      Iterator<? extends Traverser.Admin<?>> starts,
      boolean readsAhead,
      boolean besideWrites,
      @Nullable Profile profile) {
    this.plan = plan;
    this.starts = starts;
    this.readsAhead = readsAhead;
    worker =
        new Worker(
            new Worker.Shared(context, sideEffects, plan.slots(), besideWrites, profile),
            context.view(),
            null);
    site = new Site(worker, Recheck.witnesses(plan), true);
    chain = new Chain(plan.nodes(), site);
    result = Batch.ofOneRow(plan.slots());
    rows = open();
  }

  private Operator open() {
    Operator input =
        plan.nodes().get(0) instanceof Node.Input node
            ? new Traversers(node)
            : Operator.of(Batch.ofOneRow(plan.slots()));
    return ParallelChain.open(chain, input, worker);
  }

  /** Starts afresh, with the stages that it has. */
  public void restart() {
    close();
    worker.restart();
    hasEnded = false;
    rows = open();
  }

  /** Whether the run has met the end of its starts, or has been closed, and so takes no more. */
  public boolean hasRunDry() {
    return hasEnded || rows == null;
  }

  /** Goes to the next result, if there is one. */
  public boolean advance() {
    if (rows == null) {
      return false;
    }
    try {
      worker.follow();
      while (batch == null || nextRow == batch.size || !accept(batch, nextRow++)) {
        if (batch == null || nextRow == batch.size) {
          batch = rows.next();
          nextRow = 0;
          if (batch == null) {
            close();
            return false;
          }
        }
      }
      return true;
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  private boolean accept(Batch candidates, int row) {
    result = candidates;
    resultRow = row;
    if (!worker.hasContinued()) {
      return worker.shared.besideWrites
          || !worker.view().hasChanges()
          || !wasRemoved(candidates, row);
    } else if (Chain.namesGone(candidates, row, site)) {
      return false;
    }
    if (recheck == null) {
      recheck =
          Chain.unprofiled(Recheck.of(plan, site.live()), new Site(worker, plan.outputs(), false));
    }
    Batch mended =
        recheck
            .open(Operator.of(candidates.gather(new int[] {row}, 1, site.slots())), Frame.WHOLE)
            .next();
    result = mended == null ? result : mended;
    resultRow = 0;
    return mended != null;
  }

  /** Whether the user has removed a result that was read ahead. */
  private boolean wasRemoved(Batch candidates, int row) {
    Vector values = plan.result() == null ? null : candidates.column(plan.result());
    return values != null
        && values.type.isElement()
        && worker.isGone(values.type.element(), values.bits[row]);
  }

  public @Nullable Object value() {
    return result.column(Objects.requireNonNull(plan.result())).get(resultRow, worker);
  }

  public long bulk() {
    return result.bulk(resultRow);
  }

  public void visitHistory(PathNode.Visitor visitor) {
    if (plan.history() != null
        && result.column(plan.history()).object(resultRow) instanceof PathNode history) {
      history.visit(visitor, worker);
    }
  }

  /** Gives back all that the run holds. It then has no more results. */
  public void close() {
    rows = null;
    batch = null;
    worker.releaseTo(0);
  }

  private final class Traversers implements Operator {
    private final Node.Input node;
    private int capacity = 1;

    Traversers(Node.Input node) {
      this.node = node;
    }

    @Override
    public @Nullable Batch next() {
      @Nullable Object[] values = new Object[capacity];
      PathNode[] histories = new PathNode[capacity];
      long[] bulks = new long[capacity];
      int size = 0;
      while (size < capacity && !hasEnded) {
        hasEnded = !starts.hasNext();
        if (!hasEnded) {
          Traverser.Admin<?> traverser = starts.next();
          values[size] = traverser.get();
          histories[size] = PathNode.of(traverser);
          bulks[size++] = traverser.bulk();
        }
      }
      // A step before may have committed.
      worker.follow();
      capacity = readsAhead ? Math.min(Batch.FULL, 2 * capacity) : 1;
      return size == 0
          ? null
          : new Batch(size, new Vector[plan.slots()], bulks, null)
              .set(node.value(), Vector.of(values))
              .set(node.history(), Vector.of(histories));
    }
  }
}
