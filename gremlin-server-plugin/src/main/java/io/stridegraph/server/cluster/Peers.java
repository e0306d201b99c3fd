package io.stridegraph.server.cluster;

import io.stridegraph.log.ControlFile;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.record.ClusterMark;
import io.stridegraph.server.cluster.PeerProtocol.Caller;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.ratis.grpc.GrpcUtil;
import org.apache.ratis.thirdparty.com.google.common.collect.AbstractIterator;
import org.apache.ratis.thirdparty.com.google.common.util.concurrent.FutureCallback;
import org.apache.ratis.thirdparty.com.google.common.util.concurrent.Futures;
import org.apache.ratis.thirdparty.io.grpc.CallOptions;
import org.apache.ratis.thirdparty.io.grpc.ClientCall;
import org.apache.ratis.thirdparty.io.grpc.ConnectivityState;
import org.apache.ratis.thirdparty.io.grpc.ManagedChannel;
import org.apache.ratis.thirdparty.io.grpc.MethodDescriptor;
import org.apache.ratis.thirdparty.io.grpc.Status;
import org.apache.ratis.thirdparty.io.grpc.netty.NettyChannelBuilder;
import org.apache.ratis.thirdparty.io.grpc.stub.ClientCalls;
import org.apache.ratis.thirdparty.io.grpc.stub.StreamObserver;
import org.apache.ratis.thirdparty.io.netty.handler.ssl.SslContext;
import org.jspecify.annotations.Nullable;

/**
 * Calls to other members. As in Ratis, the first address known for a name stands, so the member's
 * own list wins over what the cluster has on record. Safe for many threads.
 */
final class Peers implements AutoCloseable {
  private final ClusterPlan plan;
  private final MemberFile file;
  private final @Nullable SslContext tls;
  private final Map<String, String> addresses;

  // Guarded by this. By address.
  private final Map<String, ManagedChannel> channels = new HashMap<>();
  private boolean closed;

  Peers(ClusterPlan plan, MemberFile file) {
    this.plan = plan;
    this.file = file;
    tls = GrpcUtil.buildSslContextForClient(plan.tls());
    addresses = new ConcurrentHashMap<>(plan.addresses());
  }

  void learn(Map<String, String> members) {
    members.forEach(addresses::putIfAbsent);
  }

  Set<String> names() {
    return Set.copyOf(addresses.keySet());
  }

  String addressOr(String name, String fallback) {
    return addresses.getOrDefault(name, fallback);
  }

  String address(String name) {
    return Objects.requireNonNull(addresses.get(name), name);
  }

  /**
   * Asks members for their reports, all at once. The result never fails, and is there as soon as
   * the answers are enough or the last member has had its time.
   */
  CompletableFuture<Poll> poll(Report own, Collection<String> names, Predicate<Poll> enough) {
    Round round = new Round(own, names, enough);
    for (String name : names) {
      if (!name.equals(own.name())) {
        var unused =
            report(address(name))
                .whenComplete((report, failure) -> round.note(name, report, failure));
      }
    }
    return round.result;
  }

  CompletableFuture<Report> report(String address) {
    return call(address, PeerProtocol.REPORT, plan.electionTimeout());
  }

  <A> CompletableFuture<A> call(
      String address, MethodDescriptor<Caller, A> method, Duration patience) {
    ManagedChannel channel = channel(address);
    return send(address, method, caller(), patience)
        .whenComplete(
            (answer, failure) -> {
              if (failure != null) {
                // The next call connects afresh. gRPC would keep a connection whose other end has
                // vanished, or wait up to minutes before it tries again.
                channel.enterIdle();
              }
            });
  }

  /** For frequent calls, which leave it to the polls to mend the connection. */
  <Q, A> CompletableFuture<A> send(
      String address, MethodDescriptor<Q, A> method, Q question, Duration patience) {
    CallOptions options =
        CallOptions.DEFAULT.withDeadlineAfter(patience.toMillis(), TimeUnit.MILLISECONDS);
    CompletableFuture<A> answer = new CompletableFuture<>();
    Futures.addCallback(
        ClientCalls.futureUnaryCall(channel(address).newCall(method, options), question),
        new FutureCallback<A>() {
          @Override
          public void onSuccess(A value) {
            answer.complete(value);
          }

          @Override
          public void onFailure(Throwable failure) {
            answer.completeExceptionally(failure);
          }
        },
        Runnable::run);
    return answer;
  }

  boolean isConnected(String address) {
    return channel(address).getState(false) == ConnectivityState.READY;
  }

  /** Opens a tunnel, whose observer runs on a network thread. */
  void openTunnel(String name, StreamObserver<Frame> observer) {
    var unused =
        ClientCalls.asyncBidiStreamingCall(
            channel(address(name))
                .newCall(PeerProtocol.TUNNEL, CallOptions.DEFAULT.withExecutor(Runnable::run)),
            observer);
  }

  /** Stages a copy of a member's store in the directory. Gives up when the stream stalls. */
  ClusterMark copy(String name, StoreDirectory directory) throws IOException {
    ClientCall<Caller, byte[]> call =
        channel(address(name)).newCall(PeerProtocol.COPY, CallOptions.DEFAULT);
    Iterator<byte[]> chunks = ClientCalls.blockingServerStreamingCall(call, caller());
    try {
      return StoreStream.stage(
          directory,
          new AbstractIterator<byte[]>() {
            @Override
            protected byte @Nullable [] computeNext() {
              CompletableFuture<Void> arrival = new CompletableFuture<>();
              var unused =
                  arrival
                      .orTimeout(PeerProtocol.STALL_LIMIT.toMillis(), TimeUnit.MILLISECONDS)
                      .exceptionally(
                          timeout -> {
                            call.cancel("it stalled", null);
                            return null;
                          });
              try {
                return chunks.hasNext() ? chunks.next() : endOfData();
              } finally {
                arrival.complete(null);
              }
            }
          });
    } finally {
      call.cancel("The copy has ended.", null);
    }
  }

  /** Words the failure of a call. */
  static String reason(Throwable failure) {
    Status status = Status.fromThrowable(failure);
    if (status.getCode() == Status.Code.DEADLINE_EXCEEDED) {
      return "no answer in time";
    }
    Throwable cause = status.getCause();
    String detail = cause == null ? null : ExceptionUtils.getRootCause(cause).getMessage();
    String text = detail != null ? detail : String.valueOf(status.getDescription());
    return text.lines().findFirst().orElse(text);
  }

  private Caller caller() {
    MemberFile.Seat seat = file.seat();
    return new Caller(
        seat.name(),
        seat.ticket(),
        plan.ownAddress(),
        seat.clusterId(),
        ControlFile.FORMAT_VERSION);
  }

  private synchronized ManagedChannel channel(String address) {
    if (closed) {
      throw new UnavailableException("Member " + plan.self() + " is stopping. Use another.");
    }
    return channels.computeIfAbsent(
        address,
        target -> {
          NettyChannelBuilder builder =
              NettyChannelBuilder.forTarget("dns:///" + target)
                  .proxyDetector(unused -> null)
                  .maxInboundMessageSize(Integer.MAX_VALUE);
          return (tls == null ? builder.usePlaintext() : builder.sslContext(tls)).build();
        });
  }

  @Override
  public synchronized void close() {
    closed = true;
    channels.values().forEach(ManagedChannel::shutdownNow);
  }

  private static final class Round {
    final CompletableFuture<Poll> result = new CompletableFuture<>();
    private final Map<String, Report> reports = new TreeMap<>();
    private final Map<String, String> failures = new TreeMap<>();
    private final Predicate<Poll> enough;
    private final int expected;

    Round(Report own, Collection<String> names, Predicate<Poll> enough) {
      this.enough = enough;
      expected = names.size() + (names.contains(own.name()) ? 0 : 1);
      note(own.name(), own, null);
    }

    synchronized void note(String name, @Nullable Report report, @Nullable Throwable failure) {
      if (report == null) {
        failures.put(name, reason(Objects.requireNonNull(failure)));
      } else if (report.name().equals(name)) {
        reports.put(name, report);
      } else {
        failures.put(name, "member " + report.name() + " answers at that address");
      }
      Poll poll = new Poll(new TreeMap<>(reports), new TreeMap<>(failures));
      if (reports.size() + failures.size() == expected || enough.test(poll)) {
        result.complete(poll);
      }
    }
  }
}
