package io.stridegraph.server.cluster;

import io.stridegraph.error.StrideException;
import io.stridegraph.page.Snapshot;
import io.stridegraph.record.ClusterMark;
import io.stridegraph.server.cluster.PeerProtocol.Caller;
import io.stridegraph.tx.Database;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.ratis.thirdparty.io.grpc.ServerCallHandler;
import org.apache.ratis.thirdparty.io.grpc.ServerServiceDefinition;
import org.apache.ratis.thirdparty.io.grpc.Status;
import org.apache.ratis.thirdparty.io.grpc.stub.ServerCallStreamObserver;
import org.apache.ratis.thirdparty.io.grpc.stub.ServerCalls;
import org.apache.ratis.thirdparty.io.grpc.stub.StreamObserver;

/** Answers the calls of {@link PeerProtocol}, each on a thread of gRPC's. */
record PeerService(
    Database database, Supplier<Report> report, Membership membership, LogTrimmer trimmer) {
  private static final Duration FLOW_CHECK_PERIOD = Duration.ofMillis(1);

  ServerServiceDefinition definition() {
    return ServerServiceDefinition.builder(PeerProtocol.SERVICE)
        .addMethod(PeerProtocol.REPORT, reportAfter(caller -> {}))
        .addMethod(PeerProtocol.MAKE_ROOM, reportAfter(membership::makeRoomFor))
        .addMethod(PeerProtocol.ADMIT, reportAfter(membership::admit))
        .addMethod(
            PeerProtocol.COPY,
            ServerCalls.asyncServerStreamingCall(
                (caller, out) -> answer(out, () -> sendCopy(caller, out))))
        .build();
  }

  private ServerCallHandler<Caller, Report> reportAfter(Consumer<Caller> action) {
    return ServerCalls.asyncUnaryCall(
        (caller, out) ->
            answer(
                out,
                () -> {
                  action.accept(caller);
                  out.onNext(report.get());
                }));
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
