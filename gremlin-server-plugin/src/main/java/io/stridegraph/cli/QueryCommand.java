package io.stridegraph.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stride query}: one script in one transaction. */
@Command(name = "query", description = "Run Gremlin, print the results, and commit.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class QueryCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private GraphAddress graph;

  @Parameters(
      index = "1",
      paramLabel = "GREMLIN",
      description = "Traversals with ; between them, or - to read them from stdin.")
  private String gremlin;

  @Option(
      names = "--param",
      paramLabel = "NAME=TEXT",
      description = "Give the script a variable that holds text.")
  private Map<String, String> texts = new LinkedHashMap<>();

  @Option(
      names = "--param-json",
      paramLabel = "NAME=JSON",
      description = "Give it one that holds a number, a boolean, a list or a map.")
  private Map<String, String> jsons = new LinkedHashMap<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "One of ${COMPLETION-CANDIDATES}. Default: text, one result a line.")
  private Results.Format format = Results.Format.TEXT;

  @Override
  public Integer call() throws IOException {
    graph.run(this::script, parameters(), Results.in(format, command.commandLine().getOut()));
    return ExitCode.OK;
  }

  private String script() {
    try {
      return gremlin.equals("-")
          ? new String(System.in.readAllBytes(), StandardCharsets.UTF_8)
          : gremlin;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Map<String, Object> parameters() {
    Map<String, Object> parameters = new HashMap<>(texts);
    jsons.forEach(
        (name, json) -> {
          if (texts.containsKey(name)) {
            throw new ParameterException(
                command.commandLine(), name + " is given by both --param and --param-json.");
          }
          try {
            parameters.put(name, Json.read(json));
          } catch (IOException e) {
            throw new ParameterException(
                command.commandLine(),
                "The value of --param-json %s is not JSON, such as 7, [1, 2] or {\"key\": \"text\"}. Give plain text with --param."
                    .formatted(name),
                e);
          }
        });
    return parameters;
  }
}
