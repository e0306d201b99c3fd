package io.stridegraph.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs each {@code sh} block of the packaged guide, and expects the {@code text} block after it.
 */
class FirstStepsIT {
  private static final Pattern STEP =
      Pattern.compile("(?s)```sh\n(.*?)```\n(?:\n```text\n(.*?)```)?");
  private static final String PORT = "8182";

  @TempDir private Path folder;

  @Test
  void theGuideWorksAsWritten() throws Exception {
    Matcher step = STEP.matcher(Files.readString(Packaged.home().resolve("docs/first-steps.md")));
    Packaged.Running server = null;
    try {
      while (step.find()) {
        String commands = step.group(1);
        if (commands.startsWith("stride serve")) {
          server = Packaged.start(shell("exec " + commands.replace(PORT, "0")));
          continue;
        } else if (commands.startsWith("python3") && !Boolean.getBoolean("requireDrivers")) {
          assumeTrue(
              Packaged.run(shell("python3 -c 'import ensurepip'"), "").status() == 0,
              "Skipping the end of the guide, since Python's venv is not installed.");
        }
        String port = server == null ? PORT : Integer.toString(server.port());
        List<String> printed = Packaged.run(shell(commands.replace(PORT, port)), "").lines();
        if (step.group(2) != null) {
          assertThat(printed).as(commands).isEqualTo(step.group(2).lines().toList());
        }
      }
      assertThat(folder.resolve("friends.py")).exists();
      assertThat(Packaged.home().resolve("cache"))
          .as("the launcher's archive of classes")
          .isDirectoryContaining(file -> file.toFile().length() > 0);
    } finally {
      if (server != null) {
        server.close();
      }
    }
  }

  private ProcessBuilder shell(String commands) throws IOException {
    ProcessBuilder shell =
        Packaged.command().command("sh", "-ec", commands).directory(folder.toFile());
    shell.environment().put("PATH", Packaged.home().resolve("bin") + ":" + System.getenv("PATH"));
    return shell;
  }
}
