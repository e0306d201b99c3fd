package io.stridegraph.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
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
    footer = "%nExit status: 0 done, 1 failed, 2 wrong usage.")
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          ExploreCommand.class,
          ConsoleCommand.class,
          QueryCommand.class,
          SchemaCommand.class,
          ServeCommand.class,
          ImportCommand.class,
          ExportCommand.class,
          CompactCommand.class,
          InfoCommand.class,
          CheckCommand.class,
          BackupCommand.class,
          RestoreCommand.class,
          UserCommand.class);

  private Main() {}

  public static void main(String[] arguments) {
    configureProcess();
    Shutdown.exit(
        run(
            new PrintWriter(System.out, false, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            arguments));
  }

  static void configureProcess() {
    // Data is UTF-8 whatever the locale, or a cron job would print a question mark for each accent.
    System.setOut(utf8(FileDescriptor.out));
    System.setErr(utf8(FileDescriptor.err));
    Logging.configure();
    // Or picocli would start Groovy for every command, which doubles the time of a short one.
    System.setProperty("picocli.disable.closures", "true");
  }

  /** Runs one command and returns its exit status. */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine command =
        commandsFor(arguments)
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

  /** Picocli inspects each command that it is given, so it gets only the one that is named. */
  private static CommandLine commandsFor(String... arguments) {
    CommandLine main = new CommandLine(new Main());
    COMMANDS.stream()
        .filter(
            type ->
                arguments.length > 0
                    && type.getAnnotation(Command.class).name().equals(arguments[0]))
        .findFirst()
        .ifPresentOrElse(main::addSubcommand, () -> COMMANDS.forEach(main::addSubcommand));
    return main;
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
