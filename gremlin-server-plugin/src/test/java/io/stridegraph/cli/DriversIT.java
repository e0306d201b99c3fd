package io.stridegraph.cli;

import static io.stridegraph.cli.Packaged.command;
import static io.stridegraph.cli.Packaged.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

/**
 * The stock drivers against the packaged server. Each runs a program of {@code src/test/drivers}
 * that covers a login, reads, writes, {@code iterate()}, a transaction, a conflict, strategies and
 * its value types. A language that is not installed is skipped, unless {@code -DrequireDrivers} is
 * given.
 */
class DriversIT {
  private static final String PASSWORD = "correct horse";
  private static final Path SOURCES = Path.of("src", "test", "drivers");
  private static final Path WORK = Path.of("target", "drivers").toAbsolutePath();

  private static Packaged.Running server;

  @BeforeAll
  static void serve(@TempDir Path directory) throws Exception {
    String database = directory.resolve("db").toString();
    StrideGraph.open(Path.of(database)).close();
    run(command("user", "add", database, "ada", "--role", "admin"), PASSWORD).lines();
    server = Packaged.start(command("serve", database, "--port", "0"));
  }

  @AfterAll
  static void stop() throws Exception {
    try (Packaged.Running ending = server) {
      assertThat(ending.log()).doesNotContain("\tat ");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.7.2", "3.8.1"})
  void python(String version) throws Exception {
    Path project = project("python", version, "python3", "-m", "pip", "--version");
    succeed(
        project,
        "python3",
        "-m",
        "pip",
        "install",
        "--quiet",
        "--upgrade",
        "--target",
        "packages",
        "gremlinpython==" + version,
        "async-timeout");

    assertThat(connect(project, "python3", "-B", "drivers.py").err())
        .contains("Ran 24 tests", "OK");
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.7.4", "3.8.1"})
  void javascript(String version) throws Exception {
    Path project = project("javascript", version, "npm", "--version");
    succeed(
        project,
        "npm",
        "install",
        "--prefer-offline",
        "--ignore-scripts",
        "--no-audit",
        "--no-fund",
        "--no-save",
        "gremlin@" + version);

    assertThat(connect(project, "node", "driver.test.mjs").out()).contains("pass 21", "fail 0");
  }

  /** Maven has copied each driver, with all that it needs but SLF4J in one jar. */
  @ParameterizedTest
  @ValueSource(strings = {"3.7.4", "3.8.1"})
  void java(String version) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Path driver = WORK.resolve("gremlin-driver-" + version + "-shaded.jar");

    assertThat(
            connect(
                    SOURCES.resolve("java"),
                    java,
                    "-XX:TieredStopAtLevel=1",
                    "-cp",
                    driver
                        + File.pathSeparator
                        + Path.of(
                            LoggerFactory.class
                                .getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toURI()),
                    "JavaDriver.java")
                .lines())
        .containsExactly("GRAPHBINARY_V1 passed", "GRAPHSON_V3 passed", "GRAPHSON_V2 passed");
  }

  @Test
  void go() throws Exception {
    Path project = project("go", "", "go", "version");
    succeed(project, "go", "vet", ".");

    assertThat(connect(project, "go", "test", "-count=1", "-v", ".", "-args").out())
        .contains("--- PASS: TestValueTypes")
        .doesNotContain("FAIL");
  }

  /** Copies a language's sources to where its packages may be installed. */
  private static Path project(String language, String version, String... probe) throws Exception {
    if (!Boolean.getBoolean("requireDrivers") && !works(probe)) {
      String reason =
          "Skipping the %s driver, since `%s` does not work."
              .formatted(language, String.join(" ", probe));
      System.err.println(reason);
      Assumptions.abort(reason);
    }
    Path project = Files.createDirectories(WORK.resolve(language + version));
    try (Stream<Path> files = Files.list(SOURCES.resolve(language))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, project.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return project;
  }

  private static Outcome connect(Path project, String... program) throws Exception {
    Stream<String> login = Stream.of("" + server.port(), "ada", PASSWORD);
    return succeed(project, Stream.concat(Stream.of(program), login).toArray(String[]::new));
  }

  private static Outcome succeed(Path project, String... program) throws Exception {
    ProcessBuilder command = new ProcessBuilder(program).directory(project.toFile());
    command.environment().put("PYTHONPATH", "packages");
    Outcome outcome = run(command, "");
    assertThat(outcome.status()).as(outcome.out() + outcome.err()).isZero();
    return outcome;
  }

  private static boolean works(String... probe) throws InterruptedException {
    try {
      return run(new ProcessBuilder(probe), "").status() == 0;
    } catch (IOException notInstalled) {
      return false;
    }
  }
}
