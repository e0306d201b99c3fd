package io.stridegraph.cli;

import io.stridegraph.server.query.ErrorText;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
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
    err.println("stride: " + wording(mistake));
    if (!CommandLine.UnmatchedArgumentException.printSuggestions(mistake, err)
        && !command.getSubcommands().isEmpty()) {
      command.usage(err);
    } else {
      err.println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
    }
    err.flush();
    return CommandLine.ExitCode.USAGE;
  }

  /** Picocli would list the choices of an option as Java spells them. */
  private static String wording(ParameterException mistake) {
    if (mistake.getArgSpec() instanceof CommandLine.Model.OptionSpec option
        && option.type().isEnum()
        && mistake.getValue() != null) {
      return "%s cannot be '%s'. It is one of %s."
          .formatted(
              option.longestName(),
              mistake.getValue(),
              Arrays.stream(option.type().getEnumConstants())
                  .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
                  .collect(Collectors.joining(", ")));
    }
    return String.valueOf(mistake.getMessage());
  }
}
