package io.stridegraph.server.cluster;

import io.stridegraph.error.StrideException;
import io.stridegraph.log.ControlFile;
import io.stridegraph.page.Snapshot;
import io.stridegraph.record.ClusterMark;
import io.stridegraph.server.cluster.PeerProtocol.Caller;
import io.stridegraph.server.ledger.LedgerFile;
import io.stridegraph.server.ledger.LedgerFile.Knowledge;
import io.stridegraph.tx.Database;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.ratis.thirdparty.io.grpc.ServerCallHandler;
import org.apache.ratis.thirdparty.io.grpc.ServerServiceDefinition;
import org.apache.ratis.thirdparty.io.grpc.Status;
import org.apache.ratis.thirdparty.io.grpc.stub.ServerCallStreamObserver;
import org.apache.ratis.thirdparty.io.grpc.stub.ServerCalls;
import org.apache.ratis.thirdparty.io.grpc.stub.StreamObserver;

/** Answers the calls of {@link PeerProtocol}, each on a thread of gRPC's. */
record PeerService(
    Database database,
    Supplier<Report> report,
    Membership membership,
    LogTrimmer trimmer,
    MemberFile file,
    LedgerFile ledger,
    SharedUsers users,
    Reception reception) {
  private static final Duration FLOW_CHECK_PERIOD = Duration.ofMillis(1);

  ServerServiceDefinition definition() {
    return ServerServiceDefinition.builder(PeerProtocol.SERVICE)
        .addMethod(PeerProtocol.REPORT, reportAfter(caller -> {}))
        .addMethod(PeerProtocol.MAKE_ROOM, reportAfter(membership::makeRoomFor))
        .addMethod(PeerProtocol.ADMIT, reportAfter(membership::admit))
        .addMethod(PeerProtocol.BEGIN, unary(this::begin))
        .addMethod(PeerProtocol.END, unary(this::end))
        .addMethod(PeerProtocol.USERS, unary(caller -> users.known()))
        .addMethod(PeerProtocol.TUNNEL, ServerCalls.asyncBidiStreamingCall(reception::accept))
        .addMethod(PeerProtocol.UNFINISHED, unary(caller -> ledger.export()))
        .addMethod(
            PeerProtocol.COPY,
            ServerCalls.asyncServerStreamingCall(
                (caller, out) -> answer(out, () -> sendCopy(caller, out))))
        .build();
  }

  private ServerCallHandler<Caller, Report> reportAfter(Consumer<Caller> action) {
    return unary(
        caller -> {
          action.accept(caller);
          return report.get();
        });
  }

  private static <Q, A> ServerCallHandler<Q, A> unary(Function<Q, A> work) {
    return ServerCalls.asyncUnaryCall(
        (question, out) -> answer(out, () -> out.onNext(work.apply(question))));
  }

  private Knowledge begin(PeerProtocol.Transactions begun) {
    MemberFile.Seat seat = file.seat();
    if (seat.clusterId() != begun.clusterId()
        || !seat.name().equals(begun.member())
        || seat.joining()) {
      throw new StrideException("it has not joined this cluster");
    }
    return ledger.note(begun.session(), begun.tokens().iterator().next());
  }

  private Knowledge end(PeerProtocol.Transactions ended) {
    ledger.end(ended.session(), ended.tokens());
    return new Knowledge(Set.of(), Set.of());
  }

  private static void answer(StreamObserver<?> out, Runnable work) {
    try {
      work.run();
      out.onCompleted();
    } catch (RuntimeException e) {
      out.onError(Status.FAILED_PRECONDITION.withDescription(e.getMessage()).asException());
    }
  }

  private void sendCopy(Caller caller, StreamObserver<byte[]> out) {
    if (caller.format() < ControlFile.FORMAT_VERSION) {
      throw new StrideException(
          "member %s runs an older release, which cannot read this store. Upgrade it"
              .formatted(caller.name()));
    }
    try (Snapshot pages = database.store().cache().protectedSnapshot()) {
      long index = ClusterMark.read(pages).index();
      StoreStream.send(
          database,
          pages,
          chunk -> {
            trimmer.keepFor(caller.name(), index);
            awaitRoom((ServerCallStreamObserver<byte[]>) out);
            out.onNext(chunk);
          });
    }
  }

  /** gRPC would buffer the whole store if nothing held the sender back. */
  private static void awaitRoom(ServerCallStreamObserver<?> out) {
    long start = System.nanoTime();
    while (!out.isReady()) {
      if (out.isCancelled() || System.nanoTime() - start > PeerProtocol.STALL_LIMIT.toNanos()) {
        throw new StrideException("The member that asked for the copy stopped taking it.");
      }
      LockSupport.parkNanos(FLOW_CHECK_PERIOD.toNanos());
    }
  }
}
