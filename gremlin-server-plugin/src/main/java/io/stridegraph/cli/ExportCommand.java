package io.stridegraph.cli;

import static java.util.stream.Collectors.joining;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.Backup;
import io.stridegraph.admin.Progress;
import io.stridegraph.bulk.ExportFormat;
import io.stridegraph.bulk.ExportReport;
import io.stridegraph.bulk.GraphExport;
import io.stridegraph.error.StoreLockedException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.commons.configuration2.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stride export}: the flags of {@link GraphExport}, and its report as a summary. */
@Command(
    name = "export",
    description = "Write the graph as Neptune CSV, Parquet, GraphML or GraphSON.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private Database database;

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description =
          "NAME.graphml, NAME.json, or NAME.csv for NAME-vertices.csv and NAME-edges.csv, and NAME.parquet likewise. Add .gz to compress. A name without an extension is a folder for CSV.")
  private Path file;

  @Option(
      names = "--format",
      paramLabel = "csv|parquet|graphml|graphson",
      description = "Default: by the extension.")
  private @Nullable ExportFormat format;

  @Option(
      names = "--raw",
      description = "CSV for other loaders: only Neptune's types, and no guard before formulas.")
  private boolean raw;

  @Option(names = "--force", description = "Replace files that exist.")
  private boolean force;

  @Override
  public Integer call() throws IOException {
    ExportReport report;
    try (ProgressDisplay progress = new ProgressDisplay()) {
      report = export(progress);
    }
    PrintWriter out = command.commandLine().getOut();
    report.losses().forEach(loss -> out.println("Note: " + ResultText.of(loss)));
    String files = report.files().stream().map(ResultText::of).collect(joining(" and "));
    out.println("Exported " + Counts.of(report.vertices(), report.edges()) + " to " + files);
    return ExitCode.OK;
  }

  private ExportReport export(Progress progress) throws IOException {
    try (StrideGraph graph = database.open()) {
      return export(graph, progress);
    } catch (StoreLockedException heldByAServer) {
      return exportFromBackup(progress);
    }
  }

  /** The copy lies beside the output, since the system's temporary folder is often small. */
  private ExportReport exportFromBackup(Progress progress) throws IOException {
    Path beside = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
    try (ScratchFolder copy =
        new ScratchFolder(Files.createTempDirectory(beside, "stride-export-"))) {
      Backup.create(database.directory(), copy.path(), progress);
      Configuration configuration = database.settings().forGraph(copy.path(), false);
      configuration.setProperty("stride.readOnly", true);
      try (StrideGraph graph = StrideGraph.open(configuration)) {
        return export(graph, progress);
      }
    }
  }

  private ExportReport export(StrideGraph graph, Progress progress) {
    GraphExport job = GraphExport.of(graph).progress(progress);
    if (format != null) {
      job.format(format);
    }
    if (raw) {
      job.raw();
    }
    if (force) {
      job.overwrite();
    }
    return job.to(file);
  }
}
