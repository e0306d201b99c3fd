package io.stridegraph.server.request;

import io.netty.buffer.Unpooled;
import io.stridegraph.server.auth.Role;
import io.stridegraph.server.query.Refusal;
import io.stridegraph.server.query.Traits;
import java.time.Duration;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.GraphOp;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/**
 * Has the leader run a job that this server cannot: a write, or any request in the session of a
 * user who may write. The job is sent again only where it is known not to have run.
 */
final class Relay {

  private static final Duration PAUSE = Duration.ofMillis(5);

  private final Engine engine;
  private final Forwarder forwarder;
  private final Job job;
  private final @Nullable Session session;
  private final long startNanos = System.nanoTime();

  Relay(Engine engine, Forwarder forwarder, Job job, @Nullable Session session) {
    this.engine = engine;
    this.forwarder = forwarder;
    this.job = job;
    this.session = session;
  }

  /**
   * Returns true once the job is answered or handed back, and false if it is for this server to
   * run.
   */
  boolean run(Traits traits) throws InterruptedException {
    Session.Remote open = session == null ? null : session.remoteTransaction();
    if (open != null) {
      Forwarder.Outcome outcome = send(open.upstream(), traits);
      if (outcome != Forwarder.Unanswered.DECLINED && outcome != Forwarder.Unanswered.NOT_SENT) {
        return true;
      }
    } else if (!needsLeader(traits)) {
      return false;
    }
    if (job.responder().isForwarded()) {
      if (forwarder.leads()) {
        return false;
      }
      job.decline();
      return true;
    }
    try {
      return sendToLeader(traits);
    } finally {
      if (job.isOrphaned()) {
        forwarder.disconnected(job.responder().connection()); // A tunnel may have opened since.
      }
    }
  }

  private boolean sendToLeader(Traits traits) throws InterruptedException {
    while (true) {
      Forwarder.Upstream leader = forwarder.leaderFor(job.responder().connection(), startNanos);
      engine.requireSameUser(job);
      if (session != null) {
        session.moveTo(leader, job.user(), Objects.requireNonNull(job.request().session()));
      }
      if (leader == null) {
        return false;
      }
      if (!(send(leader, traits) instanceof Forwarder.Unanswered)) {
        return true;
      }
      Thread.sleep(PAUSE.toMillis());
    }
  }

  private boolean needsLeader(Traits traits) {
    if (session == null) {
      return traits.writes() && !forwarder.isLocal(traits);
    }
    return !session.hasOwnTransaction()
        && job.user().role().includes(Role.WRITER)
        && !(job.request().commits() && forwarder.isLocal(traits));
  }

  /** Throws if the request or its transaction is lost, and answers the client if the leader did. */
  private Forwarder.Outcome send(Forwarder.Upstream leader, Traits traits)
      throws InterruptedException {
    // Only the leader can say that a request has timed out and changed nothing.
    job.shield();
    Forwarder.Outcome outcome =
        leader.run(Objects.requireNonNull(job.responder().original()), job.user(), this::pass);
    if (outcome instanceof Forwarder.Answered answered) {
      note(answered.session());
      job.send(Unpooled.wrappedBuffer(answered.lastMessage()), true);
    } else if (outcome instanceof Forwarder.Refused refused) {
      note(refused.session());
      job.refuse(refused.refusal());
    } else {
      requireNothingLost(leader, traits, outcome);
      job.unshield();
    }
    return outcome;
  }

  private void requireNothingLost(
      Forwarder.Upstream leader, Traits traits, Forwarder.Outcome outcome) {
    boolean sent = outcome == Forwarder.Unanswered.LOST;
    boolean mayHaveCommitted = sent && mayCommit(traits);
    boolean wasOpen = session != null && session.remoteTransaction() != null;
    boolean lostTransaction = wasOpen && outcome != Forwarder.Unanswered.DECLINED;
    if (session != null) {
      session.noteRemote(SessionState.IDLE);
      if (lostTransaction || (sent && !job.request().commits())) {
        session.fail(true);
      }
    }
    if (mayHaveCommitted) {
      throw forwarder.outcomeUnknown(leader);
    } else if (sent || (lostTransaction && !traits.startsAfresh())) {
      throw new Refusal(
          ResponseStatusCode.SERVER_ERROR_TEMPORARY,
          "The leader, member %s, was lost while this transaction was open. Nothing was committed. Run it again."
              .formatted(leader.member()));
    }
  }

  private boolean mayCommit(Traits traits) {
    boolean hasWrites = traits.writes() || (session != null && session.hasWrites());
    return traits.adminService() != null
        || (hasWrites
            && (job.request().commits()
                || !traits.repeatable()
                || GraphOp.TX_COMMIT.getBytecode().equals(job.request().gremlin())));
  }

  private void note(@Nullable SessionState state) {
    if (session != null && state != null) {
      session.noteRemote(state);
      session.clearFailure();
    }
  }

  private void pass(byte[] message) throws InterruptedException {
    job.send(Unpooled.wrappedBuffer(message), false);
    while (job.responder().isBackedUp()) {
      Thread.sleep(1);
    }
  }
}
