package io.stridegraph.server.cluster;

import io.stridegraph.tx.Database;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.ratis.proto.RaftProtos.LogEntryProto;
import org.apache.ratis.proto.RaftProtos.RoleInfoProto;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.protocol.RaftClientRequest;
import org.apache.ratis.server.protocol.TermIndex;
import org.apache.ratis.statemachine.SnapshotInfo;
import org.apache.ratis.statemachine.TransactionContext;
import org.apache.ratis.statemachine.impl.BaseStateMachine;
import org.apache.ratis.statemachine.impl.FileListSnapshotInfo;
import org.apache.ratis.thirdparty.io.netty.util.concurrent.DefaultThreadFactory;
import org.jspecify.annotations.Nullable;

/**
 * The store, as Ratis sees it. Ratis's thread applies entries, and a second thread syncs behind it,
 * so that the entries of a burst share a sync.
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
  private final ExecutorService syncs =
      Executors.newSingleThreadExecutor(new DefaultThreadFactory("stride-cluster-sync", true));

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
    ((Proposal) transaction.getClientRequest().getMessage()).stage = Proposal.Stage.LOGGED;
    return transaction;
  }

  @Override
  public CompletableFuture<Message> applyTransaction(TransactionContext transaction) {
    LogEntryProto entry = transaction.getLogEntry();
    RaftClientRequest request = transaction.getClientRequest();
    Proposal own = request == null ? null : (Proposal) request.getMessage();
    if (own != null) {
      own.stage = Proposal.Stage.COMMITTED;
    }
    return apply(
        entry.getTerm(),
        entry.getIndex(),
        Entry.decode(entry.getStateMachineLogEntry().getLogData()),
        own);
  }

  @Override
  public void notifyTermIndexUpdated(long term, long index) {
    var unused = apply(term, index, null, null);
  }

  private CompletableFuture<Message> apply(
      long term, long index, @Nullable Entry entry, @Nullable Proposal own) {
    Database.Applied applied;
    try {
      applied = applier.apply(term, index, entry);
    } catch (RuntimeException | Error e) {
      owner.failed(e);
      throw e; // Ratis then stops, and applies nothing more.
    }
    if (own != null) {
      own.refusal = applied.refusal();
    }
    updateLastAppliedTermIndex(term, index);
    return CompletableFuture.supplyAsync(() -> finish(applied, term, index), syncs);
  }

  private Message finish(Database.Applied applied, long term, long index) {
    try {
      applied.finish().run();
    } catch (RuntimeException | Error e) {
      owner.failed(e);
      throw e;
    }
    visibility.advanceTo(term, index);
    return Message.EMPTY;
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

  @Override
  public void close() {
    syncs.shutdown();
  }
}
