package io.stridegraph.structure;

import io.stridegraph.error.ConflictException;
import io.stridegraph.tx.Database;
import io.stridegraph.tx.StoreTransaction;
import io.stridegraph.tx.commit.Turns;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.jspecify.annotations.Nullable;

/** TinkerPop's transaction interface. Every method acts on the calling thread's transaction. */
public final class StrideTransaction implements Transaction {

  private final GraphContext context;
  private final ThreadStates states = new ThreadStates();

  StrideTransaction(GraphContext context) {
    this.context = context;
  }

  GraphContext context() {
    return context;
  }

  StoreTransaction current() {
    ThreadStates.State state = states.own();
    StoreTransaction open = state.open;
    if (open == null || state.onReadWrite != READ_WRITE_BEHAVIOR.AUTO) {
      state.onReadWrite.accept(this);
      open = state.open;
    }
    if (open == null) {
      throw Exceptions.transactionMustBeOpenToReadWrite();
    }
    return open;
  }

  @Override
  public void open() {
    ThreadStates.State state = states.own();
    if (state.open != null) {
      throw Exceptions.transactionAlreadyOpen();
    }
    state.open = context.database().begin();
  }

  @Override
  public boolean isOpen() {
    return states.own().open != null;
  }

  /** Whether there is anything to commit. Opens no transaction. */
  public boolean hasChanges() {
    StoreTransaction open = states.own().open;
    return open != null && open.view().hasChanges();
  }

  /** Makes every write fail with the given message, until this transaction ends. */
  public void forbidWrites(String reason) {
    current().forbidWrites(reason);
  }

  @Override
  public void readWrite() {
    states.own().onReadWrite.accept(this);
  }

  /** Returns once the changes are on disk. If it throws, the transaction has ended all the same. */
  @Override
  public void commit() {
    end(Status.COMMIT);
  }

  @Override
  public void rollback() {
    end(Status.ROLLBACK);
  }

  private void end(Status wanted) {
    ThreadStates.State state = states.own();
    Status outcome = Status.ROLLBACK;
    StoreTransaction ending = current();
    try (ending) {
      state.open = null;
      if (wanted == Status.COMMIT) {
        ending.commit();
        outcome = Status.COMMIT;
      }
    } finally {
      for (Consumer<Status> listener : List.copyOf(state.listeners)) {
        listener.accept(outcome);
      }
    }
  }

  /**
   * Runs administration that commits by itself. An open transaction without changes starts afresh
   * after it, so that it sees the result, and does not hold on to old pages meanwhile.
   */
  public <T> T between(Supplier<T> administration) {
    StoreTransaction before = states.own().open;
    if (before == null || before.view().hasChanges()) {
      return administration.get();
    }
    rollback();
    try {
      return administration.get();
    } finally {
      open();
      current().inheritLimits(before);
    }
  }

  /** Runs work in a transaction of its own, commits, and starts over after a conflict. */
  public <T extends @Nullable Object> T transact(Supplier<T> work) {
    return states.own().insideTransact ? work.get() : untilItWins(() -> attempt(work));
  }

  /** Like {@link #transact}, but it leaves the wait for the sync to another thread. */
  public <T extends @Nullable Object> CompletableFuture<T> transactAsync(Supplier<T> work) {
    ThreadStates.State state = states.own();
    if (state.insideTransact) {
      throw new IllegalStateException(
          "transactAsync() commits by itself, so it cannot run inside another transaction's work. Use transact(), which joins that transaction.");
    }
    requireNoChanges();
    try {
      // Listeners expect to hear of a durable commit, and on this thread.
      return state.listeners.isEmpty()
          ? untilItWins(() -> attemptAsync(work))
          : CompletableFuture.completedFuture(transact(work));
    } catch (RuntimeException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  private void requireNoChanges() {
    if (hasChanges()) {
      throw new IllegalStateException(
          "transact() cannot start while this thread has uncommitted changes, since a retry would"
              + " lose them. Commit or roll back first.");
    }
  }

  private <T extends @Nullable Object> T untilItWins(Supplier<T> oneAttempt) {
    requireNoChanges();
    ThreadStates.State state = states.own();
    state.insideTransact = true;
    try (Turns.Contender contender = context.database().turns().contend()) {
      for (int attempt = 0; ; attempt++) {
        try {
          return oneAttempt.get();
        } catch (ConflictException conflict) {
          if (attempt >= context.database().settings().maxRetries()) {
            throw conflict;
          }
          try {
            contender.awaitNextAttempt();
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw conflict;
          }
        }
      }
    } finally {
      state.insideTransact = false;
    }
  }

  private <T extends @Nullable Object> T attempt(Supplier<T> work) {
    CLOSE_BEHAVIOR.ROLLBACK.accept(this);
    open();
    try {
      T result = work.get();
      CLOSE_BEHAVIOR.COMMIT.accept(this);
      return result;
    } finally {
      CLOSE_BEHAVIOR.ROLLBACK.accept(this);
    }
  }

  private <T extends @Nullable Object> CompletableFuture<T> attemptAsync(Supplier<T> work) {
    CLOSE_BEHAVIOR.ROLLBACK.accept(this);
    Database database = context.database();
    ThreadStates.State state = states.own();
    state.open = database.beginAhead();
    try {
      T result = work.get();
      StoreTransaction ending = state.open;
      state.open = null;
      Runnable finish = ending == null ? () -> {} : ending.startCommit();
      // Work that changed nothing may still have read what is not yet durable.
      Runnable durability = database.store().durability();
      return database
          .acknowledger()
          .after(
              () -> {
                finish.run();
                durability.run();
              },
              result);
    } finally {
      CLOSE_BEHAVIOR.ROLLBACK.accept(this);
    }
  }

  @Override
  public <T extends TraversalSource> T begin(Class<T> traversalSourceClass) {
    READ_WRITE_BEHAVIOR.AUTO.accept(this);
    return context.graph().traversal(traversalSourceClass);
  }

  @Override
  public void close() {
    ThreadStates.State state = states.own();
    state.onClose.accept(this);
    state.onClose = CLOSE_BEHAVIOR.ROLLBACK;
    state.onReadWrite = READ_WRITE_BEHAVIOR.AUTO;
  }

  /** Stops watching the transactions of other threads, as the graph closes. */
  public void abandonAll() {
    states.close();
  }

  @Override
  public Transaction onReadWrite(@Nullable Consumer<Transaction> consumer) {
    if (consumer == null) {
      throw Exceptions.onReadWriteBehaviorCannotBeNull();
    }
    states.own().onReadWrite = consumer;
    return this;
  }

  @Override
  public Transaction onClose(@Nullable Consumer<Transaction> consumer) {
    if (consumer == null) {
      throw Exceptions.onCloseBehaviorCannotBeNull();
    }
    states.own().onClose = consumer;
    return this;
  }

  @Override
  public void addTransactionListener(Consumer<Status> listener) {
    states.own().listeners.add(listener);
  }

  @Override
  public void removeTransactionListener(Consumer<Status> listener) {
    states.own().listeners.remove(listener);
  }

  @Override
  public void clearTransactionListeners() {
    states.own().listeners.clear();
  }
}
