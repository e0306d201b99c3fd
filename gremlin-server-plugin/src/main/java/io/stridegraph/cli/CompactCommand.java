package io.stridegraph.cli;

import io.stridegraph.admin.Compaction;
import io.stridegraph.admin.CompactionReport;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code stride compact}: runs {@link Compaction}. */
@Command(
    name = "compact",
    description = "Put each vertex's edges together, and give free space back. Ids stay the same.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CompactCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private Database database;

  @Override
  public Integer call() throws IOException {
    CompactionReport report;
    try (ProgressDisplay progress = new ProgressDisplay()) {
      report = Compaction.run(database.configuration(false), progress);
    }
    command
        .commandLine()
        .getOut()
        .printf(
            Locale.ROOT,
            "Compacted %s, from %,.1f MB to %,.1f MB.%n",
            Counts.of(report.vertices(), report.edges()),
            report.bytesBefore() / 1e6,
            report.bytesAfter() / 1e6);
    return ExitCode.OK;
  }
}
