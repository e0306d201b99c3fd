package io.stridegraph.server.cluster;

import io.stridegraph.server.ledger.LedgerFile.Knowledge;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.apache.ratis.thirdparty.io.grpc.MethodDescriptor;
import org.apache.ratis.thirdparty.io.grpc.MethodDescriptor.Marshaller;
import org.apache.ratis.thirdparty.io.grpc.MethodDescriptor.MethodType;

/** The calls that members make of each other besides Ratis's, on its port and under its TLS. */
final class PeerProtocol {
  static final String SERVICE = "stride.cluster.Member";

  /** How long either end of a copy waits for the other. */
  static final Duration STALL_LIMIT = Duration.ofMinutes(1);

  /**
   * Who asks.
   *
   * @param format the store format that its release writes; 0 from release 0.1.0
   */
  record Caller(String name, String ticket, String address, long clusterId, int format) {}

  static final MethodDescriptor<Caller, Report> REPORT = unary("Report");

  /** Asks the leader to drop any earlier member of the caller's name. */
  static final MethodDescriptor<Caller, Report> MAKE_ROOM = unary("MakeRoom");

  /** Asks the leader to make the caller a member. */
  static final MethodDescriptor<Caller, Report> ADMIT = unary("Admit");

  /** Streams the store, in the chunks of {@link StoreStream}. */
  static final MethodDescriptor<Caller, byte[]> COPY =
      method("Copy", MethodType.SERVER_STREAMING, Caller.class, raw());

  /** Transactions of one session, for the ledger of the member that is named. */
  record Transactions(long clusterId, String member, UUID session, Set<Long> tokens) {}

  /** Records one transaction, and answers with what the member knew of its session. */
  static final MethodDescriptor<Transactions, Knowledge> BEGIN =
      method("Begin", MethodType.UNARY, Transactions.class, json(Knowledge.class));

  /** The answer is empty. */
  static final MethodDescriptor<Transactions, Knowledge> END =
      method("End", MethodType.UNARY, Transactions.class, json(Knowledge.class));

  /** Asks for the whole ledger. */
  static final MethodDescriptor<Caller, byte[]> UNFINISHED =
      method("Unfinished", MethodType.UNARY, Caller.class, raw());

  /** Asks for the users that a member knows of. */
  static final MethodDescriptor<Caller, SharedUsers.Known> USERS =
      method("Users", MethodType.UNARY, Caller.class, json(SharedUsers.Known.class));

  /** Carries the requests of one client's connection to the leader, and its answers back. */
  static final MethodDescriptor<Frame, Frame> TUNNEL =
      MethodDescriptor.newBuilder(frames(), frames())
          .setFullMethodName(MethodDescriptor.generateFullMethodName(SERVICE, "Tunnel"))
          .setType(MethodType.BIDI_STREAMING)
          .build();

  private PeerProtocol() {}

  private record Codec<T>(Function<T, byte[]> writer, Function<InputStream, T> reader)
      implements Marshaller<T> {
    @Override
    public InputStream stream(T value) {
      return new ByteArrayInputStream(writer.apply(value));
    }

    @Override
    public T parse(InputStream bytes) {
      return reader.apply(bytes);
    }
  }

  private static MethodDescriptor<Caller, Report> unary(String name) {
    return method(name, MethodType.UNARY, Caller.class, json(Report.class));
  }

  private static Marshaller<Frame> frames() {
    return new Codec<>(Frame::toBytes, bytes -> Frame.from(readAll(bytes)));
  }

  private static Marshaller<byte[]> raw() {
    return new Codec<>(bytes -> bytes, PeerProtocol::readAll);
  }

  private static <Q, A> MethodDescriptor<Q, A> method(
      String name, MethodType type, Class<Q> question, Marshaller<A> answer) {
    return MethodDescriptor.newBuilder(json(question), answer)
        .setFullMethodName(MethodDescriptor.generateFullMethodName(SERVICE, name))
        .setType(type)
        .build();
  }

  private static <T> Marshaller<T> json(Class<T> type) {
    return new Codec<>(Json::write, bytes -> Json.read(bytes, type));
  }

  private static byte[] readAll(InputStream bytes) {
    try {
      return bytes.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
