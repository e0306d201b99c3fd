package io.stridegraph.server.cluster;

import io.stridegraph.tx.Database;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.ratis.proto.RaftProtos.LogEntryProto;
import org.apache.ratis.proto.RaftProtos.RoleInfoProto;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.protocol.RaftClientRequest;
import org.apache.ratis.server.protocol.TermIndex;
import org.apache.ratis.statemachine.SnapshotInfo;
import org.apache.ratis.statemachine.TransactionContext;
import org.apache.ratis.statemachine.impl.BaseStateMachine;
import org.apache.ratis.statemachine.impl.FileListSnapshotInfo;
import org.jspecify.annotations.Nullable;

/**
 * The store, as Ratis sees it. An entry is durable in the log of a majority before it is applied,
 * so it is shown without a sync of the store. After a crash, the log gives the store what it lost.
 */
final class GraphStateMachine extends BaseStateMachine {
  /** What the state machine cannot deal with by itself. */
  interface Owner {
    /** This member can no longer follow the log. */
    void failed(Throwable cause);

    /** The leader's log starts past this member's. The result fails if no copy could be had. */
    CompletableFuture<TermIndex> needsCopy(String leader);
  }

  private final Applier applier;
  private final MemberFile file;
  private final Visibility visibility;
  private final Owner owner;

  GraphStateMachine(Database database, MemberFile file, Visibility visibility, Owner owner) {
    applier = new Applier(database);
    this.file = file;
    this.visibility = visibility;
    this.owner = owner;
    if (file.base().index() >= 0) {
      setLastAppliedTermIndex(TermIndex.valueOf(file.base().term(), file.base().index()));
    }
  }

  /** The store stands in for all entries before the log, so this has a position and no files. */
  @Override
  public @Nullable SnapshotInfo getLatestSnapshot() {
    MemberFile.LogBase base = file.base();
    return base.index() < 0 ? null : new FileListSnapshotInfo(List.of(), base.term(), base.index());
  }

  @Override
  public TransactionContext startTransaction(RaftClientRequest request) throws IOException {
    TransactionContext transaction = super.startTransaction(request);
    if (!(request.getMessage() instanceof Proposal)) {
      transaction.setException(new IOException("Send writes to the port for Gremlin clients."));
    }
    return transaction;
  }

  @Override
  public TransactionContext preAppendTransaction(TransactionContext transaction) {
    ((Proposal) transaction.getClientRequest().getMessage()).logged = true;
    return transaction;
  }

  @Override
  public CompletableFuture<Message> applyTransaction(TransactionContext transaction) {
    LogEntryProto entry = transaction.getLogEntry();
    RaftClientRequest request = transaction.getClientRequest();
    Proposal own = request == null ? null : (Proposal) request.getMessage();
    if (own != null) {
      own.committed.complete(null);
    }
    try {
      var refusals =
          apply(
              entry.getTerm(),
              entry.getIndex(),
              Entry.decode(entry.getStateMachineLogEntry().getLogData()));
      if (own != null) {
        own.applied.complete(refusals);
      }
      return CompletableFuture.completedFuture(Message.EMPTY);
    } finally {
      if (own != null && !own.applied.isDone()) {
        own.applied.cancel(false);
      }
    }
  }

  @Override
  public void notifyTermIndexUpdated(long term, long index) {
    var unused = apply(term, index, null);
  }

  private List<@Nullable RuntimeException> apply(long term, long index, @Nullable Entry entry) {
    try {
      List<@Nullable RuntimeException> refusals = applier.apply(term, index, entry);
      updateLastAppliedTermIndex(term, index);
      visibility.advanceTo(term, index);
      return refusals;
    } catch (RuntimeException | Error e) {
      owner.failed(e);
      throw e; // Ratis then stops, and applies nothing more.
    }
  }

  @Override
  public CompletableFuture<TermIndex> notifyInstallSnapshotFromLeader(
      RoleInfoProto role, TermIndex firstInLog) {
    return owner.needsCopy(role.getFollowerInfo().getLeaderInfo().getId().getId().toStringUtf8());
  }

  @Override
  public void notifyLogFailed(Throwable cause, @Nullable LogEntryProto entry) {
    owner.failed(cause);
  }
}
