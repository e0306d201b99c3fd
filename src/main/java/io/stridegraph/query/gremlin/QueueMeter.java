package io.stridegraph.query.gremlin;

import io.stridegraph.query.exec.HeapSize;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.structure.QueryMemory;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.jspecify.annotations.Nullable;

/**
 * Starts the body of a standard {@code repeat()}, which hands it the traversers for the next round.
 * It keeps them as any step would, and counts them against {@code stride.maxQueryMemory}.
 */
final class QueueMeter extends AbstractStep<Object, Object> {
  private static final long serialVersionUID = 1L;
  private static final int REPORTED_TRAVERSERS = 256;

  private final transient GraphContext context;
  private TraverserSet<Object> queue = new TraverserSet<>();
  private transient QueryMemory.@Nullable Account account;
  private int added;

  QueueMeter(Traversal.Admin<?, ?> body, GraphContext context) {
    super(body);
    this.context = context;
  }

  @Override
  public void addStart(Traverser.Admin<Object> start) {
    queue.add(start);
    if (++added % REPORTED_TRAVERSERS == 0
        && (account != null || queue.size() > REPORTED_TRAVERSERS)) {
      account = account == null ? context.queryMemory().newAccount() : account;
      // The paths in a queue share all but their last entries.
      long bytes = MemoryMeter.TRAVERSER_BYTES + HeapSize.of(start.get()) + HeapSize.ENTRY;
      account.holdExactly(queue.size() * bytes, "repeat()", context.view());
    }
  }

  @Override
  public boolean hasStarts() {
    return !queue.isEmpty();
  }

  @Override
  protected Traverser.Admin<Object> processNextStart() {
    if (queue.isEmpty() && account != null) {
      account.holdExactly(0, "repeat()", context.view());
      account = null;
    }
    return queue.remove();
  }

  /** A clone is reset too, and so gets a queue of its own. */
  @Override
  public void reset() {
    super.reset();
    queue = new TraverserSet<>();
    account = null;
  }
}
