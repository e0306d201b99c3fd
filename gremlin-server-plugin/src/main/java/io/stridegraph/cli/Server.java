package io.stridegraph.cli;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.util.NetUtil;
import io.stridegraph.admin.socket.Holder;
import io.stridegraph.error.StoreLockedException;
import io.stridegraph.error.StrideException;
import io.stridegraph.server.auth.OwnerLogin;
import io.stridegraph.server.query.ErrorText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.RequestOptions;
import org.apache.tinkerpop.gremlin.driver.Result;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.remote.RemoteConnection;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/** A server that a command talks to, through TinkerPop's driver. */
final class Server implements AutoCloseable {
  /** One value may have 16 MiB, and a response holds many. */
  private static final int MOST_RESPONSE_BYTES = 1 << 30;

  private static final int DEFAULT_PORT = 8182;

  private final String name;
  private final Cluster cluster;

  private Server(String name, Cluster.Builder builder) {
    this.name = name;
    cluster =
        builder
            .nioPoolSize(1)
            .minConnectionPoolSize(1)
            .maxContentLength(MOST_RESPONSE_BYTES)
            .create();
  }

  /** The server that has locked a directory. If the holder is no server, throws {@code locked}. */
  static Server holding(Path directory, StoreLockedException locked) throws IOException {
    OwnerLogin login = OwnerLogin.from(new Holder(directory, locked));
    byte[] credentials =
        (OwnerLogin.USER + ":" + login.password()).getBytes(StandardCharsets.UTF_8);
    String header = "Basic " + Base64.getEncoder().encodeToString(credentials);
    Cluster.Builder builder =
        Cluster.build(login.host())
            .port(login.port())
            .requestInterceptor(
                request -> {
                  // The driver would name the host by a reverse lookup, which the server may not
                  // know.
                  String authority = NetUtil.toSocketAddressString(login.host(), login.port());
                  request
                      .headers()
                      .set(HttpHeaderNames.HOST, authority)
                      .set(HttpHeaderNames.ORIGIN, "http://" + authority)
                      .set(HttpHeaderNames.AUTHORIZATION, header);
                  return request;
                });
    if (!login.certificates().isEmpty()) {
      // The server has named its own certificate, so the host's name does not matter.
      InputStream pem =
          new ByteArrayInputStream(login.certificates().getBytes(StandardCharsets.US_ASCII));
      builder.enableSsl(true).sslContext(SslContextBuilder.forClient().trustManager(pem).build());
    }
    return new Server("the server that holds " + directory, builder);
  }

  /**
   * The server at a URL. Without a port, that is 8182 for ws and wss, and the web's for the others.
   *
   * @param authority the certificates to trust, or null for those that Java trusts
   */
  static Server at(URI url, @Nullable String user, String password, @Nullable Path authority)
      throws IOException {
    Cluster.Builder builder;
    try {
      builder = Cluster.build(url.getHost());
    } catch (IllegalArgumentException e) {
      throw new StrideException("The host " + url.getHost() + " is not known. Check the URL.", e);
    }
    builder.port(portOf(url)).path(url.getRawPath().length() > 1 ? url.getRawPath() : "/gremlin");
    if (user != null) {
      builder.credentials(user, password);
    }
    if (isEncrypted(url)) {
      SslContextBuilder tls = SslContextBuilder.forClient();
      if (authority != null) {
        try (InputStream pem = Files.newInputStream(authority)) {
          tls.trustManager(pem);
        } catch (IllegalArgumentException e) {
          throw new StrideException(
              authority + " holds no certificate. --ca-cert takes a PEM file.", e);
        }
      }
      builder.enableSsl(true).sslContext(new HostCheckingTls(tls, url.getHost(), portOf(url)));
    }
    return new Server(url.toString(), builder);
  }

  static boolean isEncrypted(URI url) {
    return url.getScheme().equalsIgnoreCase("wss") || url.getScheme().equalsIgnoreCase("https");
  }

  private static int portOf(URI url) {
    return url.getPort() >= 0
        ? url.getPort()
        : switch (url.getScheme().toLowerCase(Locale.ROOT)) {
          case "http" -> 80;
          case "https" -> 443;
          default -> DEFAULT_PORT;
        };
  }

  RemoteConnection forTraversals() {
    return DriverRemoteConnection.using(connected(cluster.connect()), "g");
  }

  /**
   * Runs statements in one transaction. One alone is a plain request, which the server repeats
   * after a conflict. Several need a session, since a request gives only its last statement's
   * results.
   */
  void run(List<String> statements, Map<String, Object> parameters, Results results) {
    boolean inSession = statements.size() > 1;
    Client client =
        connected(inSession ? cluster.connect(UUID.randomUUID().toString()) : cluster.connect());
    for (String statement : statements) {
      submit(client, statement, parameters, results::add);
    }
    boolean written = results.finish();
    if (inSession) {
      submit(client, written ? "g.tx().commit()" : "g.tx().rollback()", Map.of(), none -> {});
      if (!written) {
        throw Results.notWritten();
      }
    }
  }

  private Client connected(Client client) {
    try {
      return client.init();
    } catch (RuntimeException e) {
      Throwable cause = whyNotConnected(client, e);
      if (ExceptionUtils.indexOfType(cause, NotSslRecordException.class) >= 0) {
        throw new StrideException(
            "Cannot connect to "
                + name
                + ": the server has no TLS. Use ws://, or give it a certificate.",
            e);
      }
      boolean tls = ExceptionUtils.indexOfType(cause, SSLException.class) >= 0;
      throw new StrideException(
          "Cannot connect to %s: %s. %s"
              .formatted(
                  name,
                  ErrorText.of(ExceptionUtils.getRootCause(cause)).replaceFirst("\\.$", ""),
                  tls
                      ? "Check that it has TLS and that its certificate names this host, and give a private authority with --ca-cert."
                      : "Check that it runs, its address, and whether it needs wss://."),
          e);
    }
  }

  /** The driver keeps most reasons, such as an untrusted certificate, to itself. */
  private static Throwable whyNotConnected(Client client, RuntimeException failure) {
    try {
      return FieldUtils.readField(client, "initializationFailure", true) instanceof Throwable kept
          ? kept
          : failure;
    } catch (IllegalAccessException | IllegalArgumentException keepsNone) {
      return failure;
    }
  }

  private void submit(
      Client client, String script, Map<String, Object> parameters, Consumer<Object> each) {
    RequestOptions.Builder options = RequestOptions.build().language("gremlin-lang");
    parameters.forEach(options::addParameter);
    try {
      for (Result result : client.submit(script, options.create())) {
        each.accept(result.getObject());
      }
    } catch (RuntimeException e) {
      ResponseException refusal = ExceptionUtils.throwableOfType(e, ResponseException.class);
      if (refusal == null) {
        throw new StrideException(
            "No whole answer came from %s: %s. If the script writes, look whether it was committed before you run it again."
                .formatted(name, ErrorText.of(ExceptionUtils.getRootCause(e))),
            e);
      }
      // With no login to send, the driver tries Kerberos, and reports that.
      if (refusal.getResponseStatusCode() == ResponseStatusCode.FORBIDDEN
          && "Failure to initialize security context".equals(refusal.getMessage())) {
        throw new StrideException(
            name
                + " needs a login. Give --user, and the password when asked or in STRIDE_PASSWORD.",
            e);
      }
      throw refusal.getMessage() == null ? e : new StrideException(refusal.getMessage(), e);
    }
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The driver takes two seconds to end its threads.
  public void close() {
    cluster.closeAsync();
  }
}
