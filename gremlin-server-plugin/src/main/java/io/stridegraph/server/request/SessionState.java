package io.stridegraph.server.request;

/** What a request has left in its session, and so what would be lost with the server. */
public enum SessionState {
  /** No transaction, so the next request may run anywhere. */
  IDLE,
  /** A transaction that has no writes, or has failed and waits for its rollback. */
  OPEN,
  WRITTEN
}
