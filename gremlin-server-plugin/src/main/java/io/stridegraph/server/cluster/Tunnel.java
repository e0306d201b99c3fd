package io.stridegraph.server.cluster;

import io.stridegraph.server.auth.User;
import io.stridegraph.server.request.Forwarder;
import io.stridegraph.server.request.Original;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import org.apache.ratis.thirdparty.io.grpc.Status;
import org.apache.ratis.thirdparty.io.grpc.stub.ClientCallStreamObserver;
import org.apache.ratis.thirdparty.io.grpc.stub.ClientResponseObserver;
import org.jspecify.annotations.Nullable;

/**
 * A follower's end of the stream that carries one client's connection to a leader. The leader ties
 * sessions and running requests to the stream as it would to the connection.
 *
 * <p>No request is sent before the leader has answered on the stream, and none is sent twice. So
 * the only requests with an unknown outcome are those under way when the leader is lost. Safe for
 * many threads.
 */
final class Tunnel implements Forwarder.Upstream, ClientResponseObserver<Frame, Frame> {

  /** How many messages the leader may be ahead of the client. */
  private static final int WINDOW = 16;

  // Silence is counted in waits that ran out, so that a pause of this member is not held against
  // the leader.
  private static final int WAITS_PER_ELECTION_TIMEOUT = 10;
  private static final int PATIENCE_WITH_A_LEADER = 4 * WAITS_PER_ELECTION_TIMEOUT;
  private static final int PATIENCE_WITH_A_FORMER_LEADER = WAITS_PER_ELECTION_TIMEOUT;

  private static final Frame BROKEN = Frame.of(Frame.Kind.DECLINED, -1, -1);

  private final String member;
  private final Consensus consensus;
  private final LongConsumer onVisible;
  private final long waitMillis;
  private final CompletableFuture<Boolean> greeted = new CompletableFuture<>();
  private final AtomicLong framesReceived = new AtomicLong();
  private final AtomicInteger partsHeld = new AtomicInteger();

  // Guarded by this.
  private final Map<Integer, BlockingQueue<Frame>> calls = new HashMap<>();
  private @Nullable ClientCallStreamObserver<Frame> out;
  private int lastCall;
  private @Nullable String whyBroken;
  private boolean endedInOrder;

  /** {@code onVisible} is told how far the leader saw into the log, before each answer's end. */
  Tunnel(String member, Consensus consensus, Duration electionTimeout, LongConsumer onVisible) {
    this.member = member;
    this.consensus = consensus;
    this.onVisible = onVisible;
    waitMillis = electionTimeout.toMillis() / WAITS_PER_ELECTION_TIMEOUT;
  }

  void open(Peers peers, long clusterId) {
    peers.openTunnel(member, this);
    send(Frame.of(Frame.Kind.HELLO, 0, clusterId, member));
  }

  @Override
  public String member() {
    return member;
  }

  /** Null while the tunnel may work. */
  synchronized @Nullable String whyBroken() {
    return whyBroken;
  }

  /** Returns whether the leader has answered on the stream. It waits only briefly. */
  boolean awaitGreeting() throws InterruptedException {
    try {
      return greeted.get(waitMillis, TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      return false;
    }
  }

  @Override
  public Forwarder.Outcome run(Original request, User user, Forwarder.Parts parts)
      throws InterruptedException {
    return call(call -> Frame.request(call, user, request), parts);
  }

  @Override
  public void endSession(User user, String id, boolean clientAsked) throws InterruptedException {
    if (clientAsked) {
      var unused = call(call -> Frame.endSession(call, user, id, true), part -> {});
    } else {
      send(Frame.endSession(0, user, id, false));
    }
  }

  private Forwarder.Outcome call(IntFunction<Frame> request, Forwarder.Parts parts)
      throws InterruptedException {
    BlockingQueue<Frame> answer = new LinkedBlockingQueue<>();
    synchronized (this) {
      if (whyBroken != null) {
        return Forwarder.Unanswered.NOT_SENT;
      }
      calls.put(++lastCall, answer);
      send(request.apply(lastCall));
    }
    try {
      Frame frame = next(answer);
      for (; frame.kind() == Frame.Kind.PART; frame = next(answer)) {
        parts.accept(frame.body());
        partsHeld.decrementAndGet();
        askForOneMore();
      }
      if (frame.equals(BROKEN)) {
        return endedInOrder() ? Forwarder.Unanswered.NOT_SENT : Forwarder.Unanswered.LOST;
      }
      onVisible.accept(frame.number());
      return frame.outcome();
    } catch (InterruptedException | RuntimeException | Error e) {
      close("its answer could not be passed on");
      throw e;
    }
  }

  private Frame next(BlockingQueue<Frame> answer) throws InterruptedException {
    int silentWaits = 0;
    while (true) {
      long before = framesReceived.get();
      Frame frame = answer.poll(waitMillis, TimeUnit.MILLISECONDS);
      if (frame != null) {
        return frame;
      }
      // While the client is not reading, the leader has no room to answer.
      silentWaits = framesReceived.get() == before && partsHeld.get() == 0 ? silentWaits + 1 : 0;
      boolean leads = consensus.leader().filter(member::equals).isPresent();
      if (silentWaits > (leads ? PATIENCE_WITH_A_LEADER : PATIENCE_WITH_A_FORMER_LEADER)) {
        close("no answer in time");
      } else if (silentWaits == 1) {
        send(Frame.of(Frame.Kind.PING, 0, 0));
      }
    }
  }

  private synchronized boolean endedInOrder() {
    return endedInOrder;
  }

  private synchronized void send(Frame frame) {
    if (whyBroken == null) {
      Objects.requireNonNull(out).onNext(frame);
    }
  }

  private synchronized void askForOneMore() {
    Objects.requireNonNull(out).request(1);
  }

  synchronized void close(String reason) {
    if (whyBroken != null) {
      return;
    }
    whyBroken = reason;
    greeted.complete(false);
    calls.values().forEach(answer -> answer.add(BROKEN));
    calls.clear();
    if (out != null) {
      out.cancel(reason, null);
    }
  }

  @Override
  public synchronized void beforeStart(ClientCallStreamObserver<Frame> stream) {
    out = stream;
    stream.disableAutoRequestWithInitial(WINDOW);
  }

  @Override
  public synchronized void onNext(Frame frame) {
    framesReceived.incrementAndGet();
    greeted.complete(true);
    boolean part = frame.kind() == Frame.Kind.PART;
    BlockingQueue<Frame> answer = part ? calls.get(frame.call()) : calls.remove(frame.call());
    if (part && answer != null) {
      partsHeld.incrementAndGet();
    } else {
      askForOneMore();
    }
    if (answer != null) {
      answer.add(frame);
    }
  }

  @Override
  public void onError(Throwable failure) {
    close(
        Status.fromThrowable(failure).getCode() == Status.Code.UNIMPLEMENTED
            ? "it runs an older release, which takes writes only from its own clients"
            : Peers.reason(failure));
  }

  /** The leader has answered every request that it began, and begins no more. */
  @Override
  public synchronized void onCompleted() {
    endedInOrder = whyBroken == null;
    close("it is stopping");
  }
}
