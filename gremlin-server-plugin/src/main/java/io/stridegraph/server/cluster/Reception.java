package io.stridegraph.server.cluster;

import io.stridegraph.server.net.ForwardedRequests;
import io.stridegraph.server.request.Forwarder;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.ratis.thirdparty.io.grpc.Status;
import org.apache.ratis.thirdparty.io.grpc.stub.ServerCallStreamObserver;
import org.apache.ratis.thirdparty.io.grpc.stub.StreamObserver;
import org.jspecify.annotations.Nullable;

/** The leader's ends of the {@link Tunnel}s that other members open. Safe for many threads. */
final class Reception implements AutoCloseable {

  private static final Duration FLUSH_TIME = Duration.ofSeconds(1);

  private final MemberFile file;
  private final Visibility visibility;
  private final Set<End> ends = ConcurrentHashMap.newKeySet();
  private volatile @Nullable ForwardedRequests server;

  Reception(MemberFile file, Visibility visibility) {
    this.file = file;
    this.visibility = visibility;
  }

  void open(ForwardedRequests requests) {
    server = requests;
  }

  StreamObserver<Frame> accept(StreamObserver<Frame> out) {
    End end = new End((ServerCallStreamObserver<Frame>) out);
    end.out.setOnCancelHandler(end::onCompleted);
    end.out.setOnCloseHandler(end::onCompleted);
    ends.add(end);
    return end;
  }

  /** After the server has drained: tells the other members that no request is left half done. */
  @Override
  public void close() {
    server = null;
    List<End> open = List.copyOf(ends);
    open.forEach(End::endInOrder);
    CompletableFuture.allOf(
            open.stream().map(end -> end.closed).toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, FLUSH_TIME.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }

  private final class End implements StreamObserver<Frame> {
    final ServerCallStreamObserver<Frame> out;
    final CompletableFuture<@Nullable Void> closed = new CompletableFuture<>();

    // Guarded by this.
    private @Nullable ForwardedRequests requests;
    private int unanswered;
    private boolean ended;

    End(ServerCallStreamObserver<Frame> out) {
      this.out = out;
    }

    @Override
    public void onNext(Frame frame) {
      if (frame.kind() == Frame.Kind.HELLO) {
        greet(frame);
      } else if (frame.kind() == Frame.Kind.PING) {
        send(Frame.of(Frame.Kind.ALIVE, 0, 0));
      } else {
        ForwardedRequests taker = begin();
        if (taker != null && frame.kind() == Frame.Kind.REQUEST) {
          taker.submit(frame.original(), frame.user(), new Call(this, frame.call()));
        } else if (taker != null) {
          taker.endSession(
              frame.user(), frame.session(), frame.number() == 1, new Call(this, frame.call()));
        }
      }
    }

    private synchronized void greet(Frame hello) {
      MemberFile.Seat seat = file.seat();
      if (hello.number() != seat.clusterId() || !hello.texts().equals(List.of(seat.name()))) {
        fail("another member answers at its address");
        return;
      }
      requests = server;
      if (requests == null) {
        fail("it is starting or stopping");
      } else {
        send(Frame.of(Frame.Kind.ALIVE, 0, 0));
      }
    }

    private synchronized @Nullable ForwardedRequests begin() {
      unanswered++;
      return ended ? null : requests;
    }

    synchronized void send(Frame frame) {
      if (!ended) {
        out.onNext(frame);
      }
    }

    synchronized void finish(Frame frame) {
      unanswered--;
      send(frame);
    }

    synchronized boolean isBackedUp() {
      return !ended && !out.isReady();
    }

    synchronized void endInOrder() {
      if (unanswered > 0) {
        fail("it stopped");
      } else if (!ended) {
        ended = true;
        out.onCompleted();
      }
    }

    private synchronized void fail(String reason) {
      if (!ended) {
        ended = true;
        out.onError(Status.FAILED_PRECONDITION.withDescription(reason).asException());
      }
    }

    @Override
    public void onError(Throwable failure) {
      onCompleted();
    }

    @Override
    public void onCompleted() {
      ForwardedRequests taker;
      synchronized (this) {
        ended = true;
        taker = requests;
      }
      if (ends.remove(this) && taker != null) {
        taker.disconnected(this);
      }
      closed.complete(null);
    }
  }

  private final class Call implements ForwardedRequests.Origin {
    private final End end;
    private final int number;

    Call(End end, int number) {
      this.end = end;
      this.number = number;
    }

    @Override
    public Object connection() {
      return end;
    }

    @Override
    public boolean isBackedUp() {
      return end.isBackedUp();
    }

    @Override
    public void sendPart(byte[] message) {
      end.send(Frame.part(number, message));
    }

    @Override
    public void finish(Forwarder.Outcome outcome) {
      end.finish(Frame.ending(number, outcome, visibility.index()));
    }
  }
}
