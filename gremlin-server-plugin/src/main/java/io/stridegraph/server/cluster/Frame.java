package io.stridegraph.server.cluster;

import io.stridegraph.server.auth.Role;
import io.stridegraph.server.auth.User;
import io.stridegraph.server.query.Refusal;
import io.stridegraph.server.request.Forwarder;
import io.stridegraph.server.request.Original;
import io.stridegraph.server.request.SessionState;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/**
 * A message in a {@link Tunnel}.
 *
 * @param call ties an answer to its request
 * @param number and the texts and the body mean what the kind says
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
record Frame(Kind kind, int call, long number, List<String> texts, byte[] body) {

  /** The ordinal is sent: new kinds go last. */
  enum Kind {
    /** The cluster's id as the number, and the name of the member that is meant. */
    HELLO,
    /** Answers a hello, and shows that the leader's end is alive. */
    ALIVE,
    /** Asks for a sign of life. */
    PING,
    /** A user, a role, the formats of request and answer, and the request. 1 if over HTTP. */
    REQUEST,
    /** A user, a role and a session. 1 if its client asked. */
    END_SESSION,
    /** A message of an answer that goes on. */
    PART,
    /** The last entry that the leader sees, the session's state, and the last message. */
    ANSWERED,
    /** As before, and then a status, a message and the name of an exception. */
    REFUSED,
    /** Nothing was done, or a session has ended. */
    DECLINED
  }

  private static final byte[] NO_BODY = {};

  static Frame of(Kind kind, int call, long number, String... texts) {
    return new Frame(kind, call, number, List.of(texts), NO_BODY);
  }

  static Frame request(int call, User user, Original request) {
    return new Frame(
        Kind.REQUEST,
        call,
        request.overHttp() ? 1 : 0,
        List.of(user.name(), user.role().name(), request.requestFormat(), request.answerFormat()),
        request.bytes());
  }

  static Frame endSession(int call, User user, String id, boolean clientAsked) {
    return of(Kind.END_SESSION, call, clientAsked ? 1 : 0, user.name(), user.role().name(), id);
  }

  static Frame part(int call, byte[] message) {
    return new Frame(Kind.PART, call, 0, List.of(), message);
  }

  static Frame ending(int call, Forwarder.Outcome outcome, long visibleIndex) {
    if (outcome instanceof Forwarder.Answered answered) {
      return new Frame(
          Kind.ANSWERED,
          call,
          visibleIndex,
          List.of(nameOf(answered.session())),
          answered.lastMessage());
    } else if (outcome instanceof Forwarder.Refused refused) {
      Refusal refusal = refused.refusal();
      return of(
          Kind.REFUSED,
          call,
          visibleIndex,
          nameOf(refused.session()),
          refusal.status().name(),
          String.valueOf(refusal.getMessage()),
          refusal.exceptionName());
    }
    return of(Kind.DECLINED, call, -1);
  }

  User user() {
    return new User(texts.get(0), Role.valueOf(texts.get(1)), "");
  }

  Original original() {
    return new Original(texts.get(2), body, texts.get(3), number == 1);
  }

  String session() {
    return texts.get(2);
  }

  Forwarder.Outcome outcome() {
    if (kind == Kind.DECLINED) {
      return Forwarder.Unanswered.DECLINED;
    }
    SessionState session = texts.get(0).isEmpty() ? null : SessionState.valueOf(texts.get(0));
    return kind == Kind.ANSWERED
        ? new Forwarder.Answered(body, session)
        : new Forwarder.Refused(
            new Refusal(ResponseStatusCode.valueOf(texts.get(1)), texts.get(2), texts.get(3)),
            session);
  }

  private static String nameOf(@Nullable SessionState session) {
    return session == null ? "" : session.name();
  }

  byte[] toBytes() {
    List<byte[]> fields = new ArrayList<>();
    texts.forEach(text -> fields.add(text.getBytes(StandardCharsets.UTF_8)));
    fields.add(body);
    int size = Byte.BYTES + Integer.BYTES + Long.BYTES;
    for (byte[] field : fields) {
      size += Integer.BYTES + field.length;
    }
    ByteBuffer out =
        ByteBuffer.allocate(size).put((byte) kind.ordinal()).putInt(call).putLong(number);
    fields.forEach(field -> out.putInt(field.length).put(field));
    return out.array();
  }

  static Frame from(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    Kind kind = Kind.values()[in.get()];
    int call = in.getInt();
    long number = in.getLong();
    List<String> texts = new ArrayList<>();
    while (true) {
      int length = in.getInt();
      int from = in.position();
      if (!in.position(from + length).hasRemaining()) {
        return new Frame(kind, call, number, texts, Arrays.copyOfRange(bytes, from, from + length));
      }
      texts.add(new String(bytes, from, length, StandardCharsets.UTF_8));
    }
  }
}
