package io.stridegraph.console;

import java.io.PrintWriter;
import java.util.concurrent.CompletableFuture;
import org.apache.tinkerpop.gremlin.process.remote.RemoteConnection;
import org.apache.tinkerpop.gremlin.process.remote.RemoteConnectionException;
import org.apache.tinkerpop.gremlin.process.remote.traversal.RemoteTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * The console's {@code g} for a database that a server holds. As with a database of the console's
 * own, there is one transaction at a time: while it is open, {@code g.tx()} is that transaction and
 * every traversal is part of it.
 */
final class ServedGraph implements RemoteConnection, Commits {
  private final RemoteConnection server;
  private final PrintWriter notices;
  private volatile @Nullable Transaction transaction;
  private boolean announced;

  ServedGraph(RemoteConnection server, PrintWriter notices) {
    this.server = server;
    this.notices = notices;
  }

  @Override
  public <E> CompletableFuture<RemoteTraversal<?, E>> submitAsync(Bytecode bytecode)
      throws RemoteConnectionException {
    return (open() instanceof RemoteConnection session ? session : server).submitAsync(bytecode);
  }

  @Override
  public Transaction tx() {
    Transaction current = open();
    if (current == null) {
      current = server.tx();
      transaction = current;
      announced = false;
    }
    return current;
  }

  @Override
  public void afterStatement() {
    if (open() != null && !announced) {
      announced = true;
      notices.println("(not committed until g.tx().commit())");
    }
  }

  @Override
  public void afterFailure() {
    Transaction failed = open();
    if (failed != null) {
      transaction = null;
      try {
        failed.rollback();
        notices.println("(rolled back: the whole transaction, which is now closed)");
      } catch (RuntimeException unreachable) {
        notices.println("(the server does not answer, and rolls back what was not committed)");
      }
    }
  }

  @Override
  public boolean atExit() {
    if (open() == null) {
      return true;
    }
    notices.println("(rolled back: the transaction was never committed)");
    return false;
  }

  private @Nullable Transaction open() {
    Transaction latest = transaction;
    return latest != null && latest.isOpen() ? latest : null;
  }

  @Override
  public void close() {
    // The connection is the command's, and ends with the process.
  }
}
