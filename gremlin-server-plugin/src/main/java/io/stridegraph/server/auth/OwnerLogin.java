package io.stridegraph.server.auth;

import io.stridegraph.admin.Progress;
import io.stridegraph.admin.socket.Holder;
import io.stridegraph.admin.socket.Wire;
import java.io.IOException;
import java.util.List;

/**
 * How the owner of a database's files logs in to the server that holds them. The server hands this
 * out on the socket in the database's directory, to those who could change the files anyway.
 *
 * @param password good until the server stops
 * @param certificates the server's own, as PEM, or empty without TLS
 */
public record OwnerLogin(String host, int port, String password, String certificates) {
  /** No account of the users file can have this name. */
  public static final String USER = "(owner)";

  /** The request's name on the socket. */
  public static final String REQUEST = "login";

  /** Asks a database's holder. If that is no server, this throws the holder's lock exception. */
  public static OwnerLogin from(Holder holder) {
    List<?> parts = (List<?>) holder.ask(REQUEST, wire -> holder.result(wire, Progress.NONE));
    return new OwnerLogin(
        (String) parts.get(0),
        (Integer) parts.get(1),
        (String) parts.get(2),
        (String) parts.get(3));
  }

  public void sendTo(Wire wire) throws IOException {
    wire.send(Wire.RESULT, List.of(host, port, password, certificates));
  }

  /** Leaves the password out, so that it cannot reach a log. */
  @Override
  public String toString() {
    return host + ":" + port;
  }
}
