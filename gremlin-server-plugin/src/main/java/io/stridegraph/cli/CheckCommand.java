package io.stridegraph.cli;

import io.stridegraph.admin.Check;
import io.stridegraph.admin.CheckReport;
import io.stridegraph.error.StrideException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stride check}: one finding a line, then the verdict. */
@Command(
    name = "check",
    description = {
      "Verify every page, record and index. Exits with 1 on damage.",
      "It also works while a server holds the database."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "The directory of a database or a backup.")
  private Path directory;

  @Option(
      names = "--repair",
      description =
          "Rebuild indexes, chains, counts, free lists and columns from the records, if those are"
              + " sound. The database must not be open.")
  private boolean repair;

  @Override
  public Integer call() {
    CheckReport report;
    try (ProgressDisplay progress = new ProgressDisplay()) {
      report = repair ? Check.repair(directory, progress) : Check.run(directory, progress);
    }
    PrintWriter out = command.commandLine().getOut();
    if (report.isSound()) {
      out.printf(
          Locale.ROOT,
          "No damage in %s: %d vertices, %d edges, %d pages.%n",
          directory,
          report.vertices(),
          report.edges(),
          report.pages());
      return ExitCode.OK;
    }
    printFindings(report, out);
    if (repair && report.repairable()) {
      out.println("Repaired " + directory + ". No data was lost, and it now checks as sound.");
      return ExitCode.OK;
    }
    throw new StrideException(verdict(report));
  }

  private void printFindings(CheckReport report, PrintWriter out) {
    report.damage().forEach(damage -> out.println(ResultText.of(damage)));
    if (report.damageCount() > report.damage().size()) {
      out.println("... and " + (report.damageCount() - report.damage().size()) + " more.");
    }
    if (!report.skippedChecks().isEmpty() && !(repair && report.repairable())) {
      out.println("Not checked because of that: " + String.join(", ", report.skippedChecks()));
    }
  }

  private String verdict(CheckReport report) {
    String found =
        "%s is damaged in %s %s. "
            .formatted(
                directory, report.damageCount(), report.damageCount() == 1 ? "place" : "places");
    if (report.repairable()) {
      return found + "The records are sound, so `stride check --repair` mends it without loss.";
    }
    return found
        + (repair ? "Nothing was changed. " : "")
        + "What is damaged cannot be rebuilt from the rest: keep this directory, and restore a"
        + " backup with `stride restore`.";
  }
}
