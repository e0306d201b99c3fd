package io.stridegraph.cli;

import io.stridegraph.admin.Backup;
import io.stridegraph.admin.BackupReport;
import io.stridegraph.server.auth.UserFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stride backup}. */
@Command(
    name = "backup",
    description = {
      "Copy a database as of one commit.",
      "It also works while a server holds the database and writers go on."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BackupCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "DIR", description = "The database's directory.")
  private Path directory;

  @Parameters(index = "1", paramLabel = "TARGET", description = "A new or empty directory.")
  private Path target;

  @Override
  public Integer call() {
    BackupReport report;
    try (ProgressDisplay progress = new ProgressDisplay()) {
      report = Backup.create(directory, target, progress);
    }
    command.commandLine().getOut().println("Backed up " + describe(report) + " to " + target + ".");
    Path users = directory.resolve(UserFile.DEFAULT_NAME);
    if (Files.exists(users)) {
      command
          .commandLine()
          .getErr()
          .println("The server's users are not part of a backup: keep a copy of " + users + ".");
    }
    return ExitCode.OK;
  }

  static String describe(BackupReport report) {
    return String.format(
        Locale.ROOT,
        "%d vertices and %d edges (%.1f MB)",
        report.vertices(),
        report.edges(),
        report.bytes() / 1e6);
  }
}
