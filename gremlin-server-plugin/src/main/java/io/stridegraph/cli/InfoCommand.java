package io.stridegraph.cli;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.Info;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code stride info}: the map of {@link StrideGraph#info}, as an outline. */
@Command(name = "info", description = "Show counts, indexes, sizes and the format version.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InfoCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private Database database;

  @Override
  public Integer call() throws IOException {
    print(Info.of(database.configuration(false)), "", command.commandLine().getOut());
    return ExitCode.OK;
  }

  private static void print(Map<?, ?> facts, String indent, PrintWriter out) {
    facts.forEach(
        (name, value) -> {
          out.print(indent + ResultText.of(name) + ":");
          if (value instanceof Map<?, ?> nested) {
            out.println(nested.isEmpty() ? " none" : "");
            print(nested, indent + "  ", out);
          } else if (value instanceof Collection<?> items) {
            out.println(items.isEmpty() ? " none" : "");
            items.forEach(item -> out.println(indent + "  " + ResultText.of(item)));
          } else {
            out.println(" " + ResultText.of(value));
          }
        });
  }
}
