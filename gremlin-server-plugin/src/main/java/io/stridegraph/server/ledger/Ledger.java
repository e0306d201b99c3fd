package io.stridegraph.server.ledger;

import java.util.Set;
import java.util.UUID;

/**
 * Knows which transactions of a session are unfinished. Each has a random token, so that news of
 * one can never be taken for news of the next. Implementations are safe for many threads.
 */
public interface Ledger {
  /**
   * Records a transaction, and returns once no crash or failover can lose the record.
   *
   * @return the tokens of the session's other unfinished transactions
   */
  Set<Long> begin(UUID session, long token) throws InterruptedException;

  /**
   * Forgets transactions whose client knows how they ended. It neither waits nor fails: if the news
   * is lost, a later user of the session's name is only asked for a needless rollback.
   */
  void end(UUID session, Set<Long> tokens);
}
