package io.stridegraph.server.cluster;

import io.stridegraph.server.ledger.Ledger;
import io.stridegraph.server.ledger.LedgerFile;
import io.stridegraph.server.ledger.LedgerFile.Knowledge;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.ratis.thirdparty.io.grpc.MethodDescriptor;

/**
 * A cluster's ledger. A transaction is recorded with a majority of the members, and any later
 * majority includes one of those. It does not use the log, so it works alike on every member.
 */
record MajorityLedger(
    ClusterPlan plan, LedgerFile own, Consensus consensus, Roster roster, Peers peers)
    implements Ledger {
  @Override
  public Set<Long> begin(UUID session, long token) throws InterruptedException {
    Report.Raft view = consensus.view();
    if (view == null) {
      throw noMajority("it is in no cluster yet");
    }
    Set<String> others = othersIn(view);
    BlockingQueue<Map.Entry<String, CompletableFuture<Knowledge>>> replies =
        new LinkedBlockingQueue<>();
    for (String name : others) {
      CompletableFuture<Knowledge> reply = tell(name, PeerProtocol.BEGIN, session, Set.of(token));
      var unused = reply.whenComplete((knowledge, failure) -> replies.add(Map.entry(name, reply)));
    }
    try {
      Map<String, Knowledge> answers = new HashMap<>(Map.of(plan.self(), own.note(session, token)));
      List<String> failures = new ArrayList<>();
      while (!view.isMajority(answers.keySet())) {
        if (answers.size() + failures.size() > others.size()) {
          throw noMajority(String.join("; ", failures));
        }
        Map.Entry<String, CompletableFuture<Knowledge>> reply = replies.take();
        try {
          answers.put(reply.getKey(), reply.getValue().get());
        } catch (ExecutionException e) {
          failures.add(reply.getKey() + ": " + Peers.reason(e));
        }
      }
      Set<Long> unfinished = new HashSet<>();
      answers.values().forEach(answer -> unfinished.addAll(answer.unfinished()));
      answers.values().forEach(answer -> unfinished.removeAll(answer.ended()));
      return unfinished;
    } catch (InterruptedException | RuntimeException e) {
      end(session, Set.of(token));
      throw e;
    }
  }

  @Override
  public void end(UUID session, Set<Long> tokens) {
    own.end(session, tokens);
    Report.Raft view = consensus.view();
    for (String name : view == null ? Set.<String>of() : othersIn(view)) {
      var unused = tell(name, PeerProtocol.END, session, tokens);
    }
  }

  /** A newcomer will count in majorities, so it must know what those before it knew. */
  void learnFrom(Collection<String> members)
      throws IOException, InterruptedException, ExecutionException {
    for (String name : members) {
      own.adopt(
          peers.call(peers.address(name), PeerProtocol.UNFINISHED, PeerProtocol.STALL_LIMIT).get());
    }
  }

  private Set<String> othersIn(Report.Raft view) {
    peers.learn(view.members());
    Set<String> others = new TreeSet<>(view.members().keySet());
    others.addAll(view.previousMembers());
    others.retainAll(peers.names());
    others.remove(plan.self());
    return others;
  }

  private CompletableFuture<Knowledge> tell(
      String name,
      MethodDescriptor<PeerProtocol.Transactions, Knowledge> method,
      UUID session,
      Set<Long> tokens) {
    try {
      return peers.send(
          peers.address(name),
          method,
          new PeerProtocol.Transactions(roster.clusterId(), name, session, tokens),
          plan.electionTimeout().multipliedBy(3));
    } catch (UnavailableException stopping) {
      return CompletableFuture.failedFuture(stopping);
    }
  }

  private UnavailableException noMajority(String cause) {
    return new UnavailableException(
        "Member %s cannot confirm a new transaction with a majority (%s). Nothing was done. Try again, or use another member."
            .formatted(plan.self(), cause));
  }
}
