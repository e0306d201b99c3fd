package io.stridegraph.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.util.Gremlin;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code stride} command. Results go to stdout, progress and errors to stderr. */
@Command(
    name = "stride",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    description = "Stride, a graph database for Apache TinkerPop.",
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nExit status: 0 done, 1 failed, 2 wrong usage.",
    subcommands = {
      ConsoleCommand.class,
      QueryCommand.class,
      ServeCommand.class,
      ImportCommand.class,
      ExportCommand.class,
      CompactCommand.class,
      InfoCommand.class,
      CheckCommand.class,
      BackupCommand.class,
      RestoreCommand.class,
      UserCommand.class,
    })
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // Data is UTF-8 whatever the locale, or a cron job would print a question mark for each accent.
    System.setOut(utf8(FileDescriptor.out));
    System.setErr(utf8(FileDescriptor.err));
    Logging.configure();
    // Or picocli would start Groovy for every command, which doubles the time of a short one.
    System.setProperty("picocli.disable.closures", "true");
    Shutdown.exit(
        run(
            new PrintWriter(System.out, false, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            arguments));
  }

  /** Runs one command and returns its exit status. */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine command =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((mistake, given) -> Errors.wrongUsage(mistake))
            .setExecutionExceptionHandler(
                (failure, failed, parsed) -> Errors.failed(failure, out, err));
    try {
      int status = command.execute(arguments);
      // PrintWriter keeps quiet about a full disk, and a script must not take half an output for
      // all.
      return out.checkError() ? CommandLine.ExitCode.SOFTWARE : status;
    } catch (Error failure) {
      return Errors.failed(failure, out, err);
    }
  }

  private static PrintStream utf8(FileDescriptor stream) {
    return new PrintStream(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version =
          Objects.requireNonNullElse(
              Main.class.getPackage().getImplementationVersion(), "unpackaged");
      return new String[] {
        "Stride %s (TinkerPop %s, Java %s)"
            .formatted(version, Gremlin.version(), Runtime.version().feature())
      };
    }
  }
}
