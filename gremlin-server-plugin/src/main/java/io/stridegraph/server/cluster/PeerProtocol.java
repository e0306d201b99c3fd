package io.stridegraph.server.cluster;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.function.Function;
import org.apache.ratis.thirdparty.io.grpc.MethodDescriptor;
import org.apache.ratis.thirdparty.io.grpc.MethodDescriptor.Marshaller;
import org.apache.ratis.thirdparty.io.grpc.MethodDescriptor.MethodType;

/** The calls that members make of each other besides Ratis's, on its port and under its TLS. */
final class PeerProtocol {
  static final String SERVICE = "stride.cluster.Member";

  /** How long either end of a copy waits for the other. */
  static final Duration STALL_LIMIT = Duration.ofMinutes(1);

  /** Who asks. */
  record Caller(String name, String ticket, String address, long clusterId) {}

  static final MethodDescriptor<Caller, Report> REPORT = unary("Report");

  /** Asks the leader to drop any earlier member of the caller's name. */
  static final MethodDescriptor<Caller, Report> MAKE_ROOM = unary("MakeRoom");

  /** Asks the leader to make the caller a member. */
  static final MethodDescriptor<Caller, Report> ADMIT = unary("Admit");

  /** Streams the store, in the chunks of {@link StoreStream}. */
  static final MethodDescriptor<Caller, byte[]> COPY =
      method(
          "Copy", MethodType.SERVER_STREAMING, new Codec<>(bytes -> bytes, PeerProtocol::readAll));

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
    return method(name, MethodType.UNARY, json(Report.class));
  }

  private static <T> MethodDescriptor<Caller, T> method(
      String name, MethodType type, Marshaller<T> answer) {
    return MethodDescriptor.newBuilder(json(Caller.class), answer)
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
