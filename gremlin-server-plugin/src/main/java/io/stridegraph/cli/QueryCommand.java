package io.stridegraph.cli;

import io.stridegraph.StrideGraph;
import io.stridegraph.error.StrideException;
import io.stridegraph.server.query.Query;
import io.stridegraph.server.query.Script;
import io.stridegraph.structure.GraphContext;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stride query}: one script in one transaction. */
@Command(name = "query", description = "Run Gremlin, print one result a line, and commit.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class QueryCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private Database database;

  @Parameters(
      index = "1",
      paramLabel = "GREMLIN",
      description = "Traversals with ; between them, or - to read them from stdin.")
  private String gremlin;

  @Option(
      names = "--param",
      paramLabel = "NAME=TEXT",
      description = "Give the script a variable that holds text.")
  private Map<String, String> parameters = new LinkedHashMap<>();

  @Override
  public Integer call() throws IOException {
    Script script =
        Script.parse(
            gremlin.equals("-")
                ? new String(System.in.readAllBytes(), StandardCharsets.UTF_8)
                : gremlin);
    PrintWriter out = command.commandLine().getOut();
    Consumer<Object> print = result -> out.println(ResultText.of(result));
    try (StrideGraph graph = database.open()) {
      Query.Boundary boundary = boundaryOf(graph.tx());
      try {
        script
            .run(graph.traversal(), new HashMap<>(parameters), boundary, print)
            .forEachRemaining(print);
        if (out.checkError() && GraphContext.of(graph).tx().hasChanges()) {
          throw new StrideException(
              "The results could not be written, so nothing was committed. End the traversal with iterate() if they are not wanted.");
        }
        boundary.commit();
      } finally {
        boundary.rollback();
      }
    }
    return ExitCode.OK;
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
