package io.stridegraph.server.cluster;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.server.request.Deposed;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** How commits become entries. The test stands in for the cluster's log. */
class ProposerTest {
  private static final long TERM = 1;
  private static final byte[] SMALL = {1};

  private final BlockingQueue<Proposal> log = new LinkedBlockingQueue<>();
  private final Proposer proposer =
      new Proposer(
          "a",
          proposal -> {
            log.add(proposal);
            return new CompletableFuture<>();
          });

  @BeforeEach
  void start() {
    proposer.start();
  }

  @AfterEach
  void stop() {
    proposer.close();
  }

  @Test
  void commitsThatArriveDuringARoundShareTheNextAndGetTheirOwnOutcomes() throws Exception {
    proposer.add(SMALL, TERM);
    Proposal first = next();
    Proposer.Commit accepted = proposer.add(SMALL, TERM);
    Proposer.Commit refused = proposer.add(SMALL, TERM);
    first.committed.complete(null);

    Proposal second = next();
    assertThat(batchIn(second).changeSets()).hasSize(2);
    RuntimeException conflict = new IllegalStateException();
    second.applied.complete(Arrays.asList(null, conflict));
    assertThat(accepted.refusal.join()).isNull();
    assertThat(refused.refusal.join()).isSameAs(conflict);
  }

  @Test
  void aSmallCommitPassesALargeOne() throws Exception {
    proposer.add(new byte[3 * Entry.MAX_PART_BYTES], TERM);
    Proposal firstPart = next();
    proposer.add(SMALL, TERM);
    firstPart.committed.complete(null);

    Proposal passing = next();
    assertThat(batchIn(passing).amidParts()).isTrue();
    passing.committed.complete(null);
    assertThat(Entry.decode(next().getContent()).part()).isOne();
  }

  @Test
  void onlyACommitThatEnteredTheLogHasAnUnknownOutcome() throws Exception {
    Proposer.Commit sent = proposer.add(SMALL, TERM);
    Proposal proposal = next();
    Proposer.Commit waiting = proposer.add(SMALL, TERM);
    proposal.logged = true;

    var unused = proposer.refuseWaiting();
    proposal.applied.cancel(false);

    assertThat(sent.refusal.join()).isInstanceOf(OutcomeUnknownException.class);
    assertThat(waiting.refusal.join()).isInstanceOf(Deposed.class);
  }

  private Proposal next() throws InterruptedException {
    return log.poll(TestCluster.PATIENCE.toSeconds(), SECONDS);
  }

  private static Batch batchIn(Proposal proposal) {
    return Batch.in(Entry.decode(proposal.getContent()));
  }
}
