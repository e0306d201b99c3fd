package io.stridegraph.cli;

import io.stridegraph.StrideGraph;
import io.stridegraph.error.StoreLockedException;
import io.stridegraph.server.query.Query;
import io.stridegraph.server.query.Script;
import io.stridegraph.structure.GraphContext;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * A directory or a server's URL, with the options that say how to get in. A picocli mixin, which
 * runs a script wherever the graph is.
 */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class GraphAddress {
  private static final Pattern URL = Pattern.compile("(?i)(wss?|https?)://.*");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "DIR|URL",
      description = "The database's directory, or a server such as wss://db.example.com:8182.")
  private String address;

  @Mixin private SettingOptions settings;

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description =
          "Log in at the URL. The password is in STRIDE_PASSWORD, or is asked for, or is the first line of stdin.")
  private @Nullable String user;

  @Option(
      names = "--ca-cert",
      paramLabel = "FILE",
      description = "For TLS, trust the certificates of this PEM file in place of Java's.")
  private @Nullable Path authority;

  /** Runs the text in one transaction, which it commits unless something fails. */
  void run(Supplier<String> gremlin, Map<String, Object> parameters, Results results)
      throws IOException {
    URI url = URL.matcher(address).matches() ? url() : null;
    if (url == null && (user != null || authority != null)) {
      throw wrongUsage("--user and --ca-cert are for a URL. A directory needs no login.");
    }
    String password = user == null ? "" : Password.toLogIn(user);
    String text = gremlin.get();
    Script script = Script.parse(text, parameters.keySet());
    Server server;
    if (url != null) {
      server = Server.at(url, user, password, authority);
    } else {
      Path directory = Path.of(address);
      try (StrideGraph graph = StrideGraph.open(settings.forGraph(directory, false))) {
        runOn(graph, script, parameters, results);
        return;
      } catch (StoreLockedException locked) {
        server = Server.holding(directory, locked);
      }
    }
    try (Server open = server) {
      // A setting such as stride.readOnly is a promise, and must not be dropped in silence.
      settings.requireNoneForGraph();
      open.run(script.statementsOf(text), parameters, results);
    }
  }

  private URI url() {
    URI url;
    try {
      url = new URI(address);
    } catch (URISyntaxException e) {
      url = null;
    }
    if (address.contains("@")) {
      throw wrongUsage("A URL cannot hold a login, since other users can see it. Use --user.");
    } else if (url == null || url.getHost() == null || url.getPort() > 0xffff) {
      throw wrongUsage(address + " is not a URL such as ws://localhost:8182/gremlin.");
    } else if (authority != null && !Server.isEncrypted(url)) {
      throw wrongUsage("--ca-cert needs a URL that starts with wss:// or https://.");
    }
    return url;
  }

  private ParameterException wrongUsage(String message) {
    return new ParameterException(command.commandLine(), message);
  }

  private static void runOn(
      StrideGraph graph, Script script, Map<String, Object> parameters, Results results) {
    Query.Boundary boundary = boundaryOf(graph.tx());
    try {
      script
          .run(graph.traversal(), parameters, boundary, results::add)
          .forEachRemaining(results::add);
      if (!results.finish() && GraphContext.of(graph).tx().hasChanges()) {
        throw Results.notWritten();
      }
      boundary.commit();
    } finally {
      boundary.rollback();
    }
  }

  private static Query.Boundary boundaryOf(Transaction transaction) {
    return new Query.Boundary() {
      @Override
      public void beginStatement() {}

      @Override
      public void commit() {
        if (transaction.isOpen()) {
          transaction.commit();
        }
      }

      @Override
      public void rollback() {
        if (transaction.isOpen()) {
          transaction.rollback();
        }
      }
    };
  }
}
