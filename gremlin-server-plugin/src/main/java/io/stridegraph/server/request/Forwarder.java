package io.stridegraph.server.request;

import io.stridegraph.server.auth.User;
import io.stridegraph.server.query.Refusal;
import io.stridegraph.server.query.Traits;
import org.jspecify.annotations.Nullable;

/** How a server that does not take writes itself has them run by the one that does. */
public interface Forwarder {

  /** Whether this server takes writes now. */
  boolean leads();

  /** Whether a query is about this server itself, and so runs here whatever its role. */
  boolean isLocal(Traits traits);

  /**
   * Returns the way to the leader for a client's connection, or null if this server leads. It waits
   * for an election that is under way, and throws a retryable exception if none ends.
   *
   * @param sinceNanos when the request first looked for a leader
   */
  @Nullable Upstream leaderFor(Object connection, long sinceNanos) throws InterruptedException;

  /** Makes the leader roll back what a closed connection had under way. */
  void disconnected(Object connection);

  /** The error for a write that its leader left unanswered. */
  RuntimeException outcomeUnknown(Upstream lost);

  /** One connection's way to one leader. Safe for many threads. */
  interface Upstream {

    /** The leader's name. */
    String member();

    /**
     * Sends a request, once, and waits for its end.
     *
     * @param parts takes each encoded message of the answer but the last
     */
    Outcome run(Original request, User user, Parts parts) throws InterruptedException;

    /** Ends a session there, if that server is still in reach. */
    void endSession(User user, String id, boolean clientAsked) throws InterruptedException;
  }

  /** Passes messages on. While it blocks, the leader is held back. */
  interface Parts {
    void accept(byte[] message) throws InterruptedException;
  }

  /** How a forwarded request ended. */
  sealed interface Outcome {}

  /**
   * The leader ran the request.
   *
   * @param session null if the request left it as it was
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
  record Answered(byte[] lastMessage, @Nullable SessionState session) implements Outcome {}

  /** The leader turned the request down, or it failed there. */
  record Refused(Refusal refusal, @Nullable SessionState session) implements Outcome {}

  /** The request was not answered. */
  enum Unanswered implements Outcome {
    /** The server no longer leads. It did nothing, and holds no transaction of the session. */
    DECLINED,
    /** The server is out of reach, and never got the request. */
    NOT_SENT,
    /** The server is out of reach, and may have run the request. */
    LOST
  }
}
