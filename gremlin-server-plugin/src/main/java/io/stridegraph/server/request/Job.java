package io.stridegraph.server.request;

import io.netty.buffer.ByteBuf;
import io.stridegraph.server.auth.User;
import io.stridegraph.server.query.Refusal;
import java.util.concurrent.TimeUnit;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/**
 * One request between its arrival and its answer. Its lock settles the race between the worker and
 * whoever cancels: a client gets one final answer, and is never told that a commit did not happen
 * when it did. A worker is never interrupted inside a commit.
 */
final class Job {
  private final Request request;
  private final User user;
  private final Responder responder;
  private final long arrivalNanos = System.nanoTime();
  private volatile Limit limit;

  private @Nullable Thread worker;
  private boolean shielded;
  private boolean sent;
  private volatile boolean orphaned;
  private volatile @Nullable Refusal cancellation;
  private @Nullable ResponseStatusCode answer;

  /** A time limit, with the words that say where it comes from. */
  record Limit(long millis, String origin) {}

  Job(Request request, User user, Responder responder, Limit limit) {
    this.request = request;
    this.user = user;
    this.responder = responder;
    this.limit = limit;
  }

  Request request() {
    return request;
  }

  User user() {
    return user;
  }

  Responder responder() {
    return responder;
  }

  long arrivalNanos() {
    return arrivalNanos;
  }

  long elapsedNanos() {
    return System.nanoTime() - arrivalNanos;
  }

  void limitTo(Limit newLimit) {
    limit = newLimit;
  }

  void cancelIfOverdue() {
    Limit current = limit;
    if (cancellation == null && TimeUnit.NANOSECONDS.toMillis(elapsedNanos()) >= current.millis()) {
      cancel(
          new Refusal(
              ResponseStatusCode.SERVER_ERROR_TIMEOUT,
              "The request timed out (%s) and was rolled back. Ask for less, or raise the limit."
                  .formatted(current.origin())));
    }
  }

  /** Answers at once and interrupts the worker, unless it is committing. */
  synchronized void cancel(Refusal reason) {
    if (cancellation != null || answer != null) {
      return;
    }
    cancellation = reason;
    if (!shielded) {
      refuse(reason);
      if (worker != null) {
        worker.interrupt();
      }
    }
  }

  /** Notes that the client's connection has closed. */
  void orphan() {
    orphaned = true;
  }

  boolean isOrphaned() {
    return orphaned;
  }

  boolean isCancelled() {
    return cancellation != null;
  }

  void throwIfCancelled() {
    Refusal reason = cancellation;
    if (reason != null) {
      throw reason;
    }
  }

  synchronized void enter() {
    worker = Thread.currentThread();
  }

  /** Frees the thread of any interrupt that was meant for this job, and returns how it ended. */
  synchronized ResponseStatusCode leave() {
    worker = null;
    Thread.interrupted();
    return answer == null ? ResponseStatusCode.SERVER_ERROR : answer;
  }

  /** Passes the point of no return: from here, a cancellation waits for {@link #unshield}. */
  synchronized void shield() {
    if (!shielded) {
      throwIfCancelled();
      shielded = true;
    }
  }

  synchronized void unshield() {
    shielded = false;
    throwIfCancelled();
  }

  /** Sends results, unless the client has had its final answer. */
  synchronized void send(ByteBuf message, boolean last) {
    if (answer != null) {
      message.release();
      return;
    }
    sent = true;
    if (last) {
      responder.sendLast(message);
      answer = ResponseStatusCode.SUCCESS;
    } else {
      responder.send(message);
    }
  }

  /** Whether the client has been sent any result. */
  synchronized boolean hasSent() {
    return sent;
  }

  /** Hands a forwarded request back to the server that sent it, having done nothing. */
  synchronized void decline() {
    if (answer == null) {
      answer = ResponseStatusCode.SERVER_ERROR_TEMPORARY;
      responder.decline();
    }
  }

  synchronized void refuse(Refusal refusal) {
    if (answer == null) {
      answer = refusal.status();
      responder.refuse(refusal);
    }
  }
}
