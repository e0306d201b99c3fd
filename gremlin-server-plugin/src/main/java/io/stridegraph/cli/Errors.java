package io.stridegraph.cli;

import io.stridegraph.server.query.ErrorText;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/**
 * Turns what a command throws into one line and an exit status. Commands print no errors
 * themselves.
 */
final class Errors {
  private Errors() {}

  static int failed(Throwable failure, PrintWriter out, PrintWriter err) {
    out.flush();
    err.println("stride: " + ErrorText.of(failure).strip().replaceAll("\\s*\\R\\s*", " "));
    if (Logging.isDebugging()) {
      failure.printStackTrace(err);
    }
    err.flush();
    return CommandLine.ExitCode.SOFTWARE;
  }

  static int wrongUsage(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("stride: " + mistake.getMessage());
    if (!CommandLine.UnmatchedArgumentException.printSuggestions(mistake, err)
        && !command.getSubcommands().isEmpty()) {
      command.usage(err);
    } else {
      err.println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
    }
    err.flush();
    return CommandLine.ExitCode.USAGE;
  }
}
