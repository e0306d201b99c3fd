package io.stridegraph.cli;

import io.stridegraph.admin.Backup;
import io.stridegraph.admin.BackupReport;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stride restore}. */
@Command(
    name = "restore",
    description = "Verify a backup and make a database of it. It never overwrites one.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RestoreCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "BACKUP", description = "What `stride backup` wrote.")
  private Path backup;

  @Parameters(index = "1", paramLabel = "DIR", description = "A new or empty directory.")
  private Path directory;

  @Override
  public Integer call() {
    BackupReport report;
    try (ProgressDisplay progress = new ProgressDisplay()) {
      report = Backup.restore(backup, directory, progress);
    }
    command
        .commandLine()
        .getOut()
        .println("Restored " + BackupCommand.describe(report) + " to " + directory + ".");
    return ExitCode.OK;
  }
}
