package io.stridegraph.server.request;

import io.stridegraph.server.query.Traits;
import java.util.Map;

/** Lets an extension, such as replication, delay or refuse requests. */
@FunctionalInterface
public interface RequestHook {
  /**
   * Runs on the request's own thread, after the guards and before the request reads anything. In a
   * session, an earlier request may have opened the transaction. A timeout interrupts the thread.
   * What is thrown goes to the client, as retryable if it is a {@code TemporaryException}.
   *
   * @param arguments the request's arguments, and what its Gremlin sets with {@code g.with(key,
   *     value)}
   */
  void before(Map<String, Object> arguments, Traits traits) throws InterruptedException;
}
