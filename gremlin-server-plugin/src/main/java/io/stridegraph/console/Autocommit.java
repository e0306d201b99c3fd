package io.stridegraph.console;

import io.stridegraph.StrideGraph;
import io.stridegraph.structure.GraphContext;
import java.io.PrintWriter;
import org.apache.tinkerpop.gremlin.structure.Transaction;

/**
 * Commits each statement of the console, unless the user has opened a transaction, and says what
 * became of every write. For the console's thread only.
 */
final class Autocommit implements Commits {
  private final StrideGraph graph;
  private final PrintWriter notices;

  /** Whether the open transaction was opened by a read or a write, and not by the user. */
  private boolean implicit;

  private volatile boolean warned;
  private long commitsSeen;

  Autocommit(StrideGraph graph, PrintWriter notices) {
    this.graph = graph;
    this.notices = notices;
    this.commitsSeen = graph.metrics().commits();
    graph.tx().onReadWrite(this::openIfNeeded);
    graph.tx().addTransactionListener(status -> ended());
  }

  @Override
  public void afterStatement() {
    if (graph.tx().isOpen() && implicit) {
      graph.tx().commit();
    }
    long commits = graph.metrics().commits();
    if (commits != commitsSeen) {
      commitsSeen = commits;
      notices.println("(committed)");
    }
    if (hasChanges() && !warned) {
      warned = true;
      notices.println("(not committed until g.tx().commit())");
    }
  }

  /**
   * A statement that failed may have done half its work, so nothing that is pending can be kept.
   */
  @Override
  public void afterFailure() {
    if (hasChanges()) {
      notices.println(
          implicit ? "(rolled back)" : "(rolled back: the whole transaction, which is now closed)");
      graph.tx().rollback();
    } else if (graph.tx().isOpen() && implicit) {
      graph.tx().rollback();
    }
    if (!graph.tx().isOpen()) {
      ended();
    }
  }

  @Override
  public boolean atExit() {
    if (warned) {
      notices.println("(rolled back: the transaction was never committed)");
    }
    return !warned;
  }

  private boolean hasChanges() {
    return graph.tx().isOpen() && GraphContext.of(graph).tx().hasChanges();
  }

  private void openIfNeeded(Transaction transaction) {
    if (!transaction.isOpen()) {
      transaction.open();
      implicit = true;
    }
  }

  private void ended() {
    implicit = false;
    warned = false;
  }
}
