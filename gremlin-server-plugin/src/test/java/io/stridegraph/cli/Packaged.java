package io.stridegraph.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The dist zip, unpacked under a path with spaces, and the processes that tests start from it. */
public final class Packaged {
  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final Pattern SERVING =
      Pattern.compile("Serving .* at wss?://\\S+:(\\d+)/gremlin");
  private static Path home;

  private Packaged() {}

  /** A process whose output goes to files. Closing it is {@code kill -9}. */
  public record Running(Process process, Path out, Path err) implements AutoCloseable {
    /** Waits until {@code stride serve} listens, and returns its port. */
    public int port() throws IOException {
      await().atMost(PATIENCE).until(() -> !process.isAlive() || SERVING.matcher(log()).find());
      Matcher serving = SERVING.matcher(log());
      assertThat(serving.find()).as("a running server, with stderr: %s", log()).isTrue();
      return Integer.parseInt(serving.group(1));
    }

    public String log() throws IOException {
      return Files.readString(err);
    }

    public Outcome finish() throws IOException, InterruptedException {
      assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
          .as("ended, with stderr: %s", log())
          .isTrue();
      return new Outcome(process.exitValue(), Files.readString(out), log());
    }

    @Override
    public void close() {
      process.destroyForcibly().onExit().join();
    }
  }

  /** Returns the folder that holds {@code bin}, {@code lib} and {@code conf}. */
  public static synchronized Path home() throws IOException {
    if (home == null) {
      Path zip = Path.of(System.getProperty("stride.package"));
      home = unpack(zip, zip.resolveSibling("unpacked for tests"));
    }
    return home;
  }

  public static ProcessBuilder command(String... arguments) throws IOException {
    List<String> line = new ArrayList<>(List.of(home().resolve("bin/stride").toString()));
    line.addAll(List.of(arguments));
    ProcessBuilder command = new ProcessBuilder(line);
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    // The console keeps its history and its preferences in the user's home.
    command
        .environment()
        .put(
            "STRIDE_JAVA_OPTS",
            "-XX:TieredStopAtLevel=1 -Duser.home=target/home -Djava.util.prefs.userRoot=target/home");
    return command;
  }

  public static Outcome stride(String... arguments) throws IOException, InterruptedException {
    return run(command(arguments), "");
  }

  public static Outcome run(ProcessBuilder command, String stdin)
      throws IOException, InterruptedException {
    try (Running running = start(command)) {
      try (OutputStream input = running.process().getOutputStream()) {
        input.write(stdin.getBytes(UTF_8));
      }
      return running.finish();
    }
  }

  public static Running start(ProcessBuilder command) throws IOException {
    Path logs =
        Files.createTempDirectory(
            Files.createDirectories(home().resolveSibling("logs")), "process");
    Path out = logs.resolve("out");
    Path err = logs.resolve("err");
    return new Running(
        command.redirectOutput(out.toFile()).redirectError(err.toFile()).start(), out, err);
  }

  private static Path unpack(Path zip, Path target) throws IOException {
    org.assertj.core.util.Files.delete(target.toFile());
    try (FileSystem archive =
            FileSystems.newFileSystem(zip, Map.of("enablePosixFileAttributes", true));
        Stream<Path> entries = Files.walk(archive.getPath("/"))) {
      for (Path entry : entries.filter(Files::isRegularFile).toList()) {
        Path file = target.resolve(entry.toString().substring(1));
        Files.createDirectories(file.getParent());
        Files.setPosixFilePermissions(
            Files.copy(entry, file), Files.getPosixFilePermissions(entry));
      }
    }
    try (Stream<Path> folders = Files.list(target)) {
      List<Path> all = folders.toList();
      assertThat(all).as("the zip's top level").hasSize(1);
      return all.get(0);
    }
  }
}
