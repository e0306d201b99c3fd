package io.stridegraph.benchmarks.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that all benchmarks share. Each engine's JVM gets the same ones. */
public final class Options {
  @Option(
      names = "--engines",
      split = ",",
      paramLabel = "ENGINE",
      description = "Any of ${COMPLETION-CANDIDATES}. Default: all that can run the benchmark.")
  List<Engine> engines = new ArrayList<>();

  @Option(names = "--cases", split = ",", paramLabel = "CASE", description = "Default: all.")
  List<String> cases = new ArrayList<>();

  @Option(names = "--scale", description = "Size of the graph: 1 is 200,000 people. Default: 1.")
  public double scale = 1;

  @Option(
      names = "--cache",
      paramLabel = "SIZE",
      description = "Page cache of Stride, Neo4j and Kuzu. Default: 2g.")
  public String cache = "2g";

  @Option(
      names = "--heap",
      paramLabel = "SIZE",
      description = "Heap of each engine's JVM. Default: ${DEFAULT-VALUE}.")
  public String heap = "8g";

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A Stride setting, such as stride.columns=false.")
  public Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "Unmeasured time for each case. Default: 4.")
  public double warmUpSeconds = 4;

  @Option(
      names = "--measure",
      paramLabel = "SECONDS",
      description = "Measured time for each case. Default: 2.")
  public double measureSeconds = 2;

  @Option(
      names = "--budget",
      paramLabel = "SECONDS",
      description = "Stop a round of a case after this time. Default: 20.")
  double budgetSeconds = 20;

  @Option(
      names = "--reuse",
      split = ",",
      arity = "0..1",
      fallbackValue = "neo4j,janusgraph",
      paramLabel = "ENGINE",
      description =
          "Keep these engines' loaded stores, and start from them next time. With no list: ${FALLBACK-VALUE}.")
  List<Engine> reuse = new ArrayList<>();

  @Option(
      names = "--directory",
      description = "Where the stores go. Default: benchmarks/target/work.")
  @Nullable Path directory;

  @Option(
      names = "--chart",
      paramLabel = "FILE",
      description = "The SVG chart. Default: NAME.svg beside the stores.")
  @Nullable Path chart;

  @Option(
      names = "--jvm",
      paramLabel = "FLAG",
      description = "A flag for each engine's JVM, such as a profiler's.")
  List<String> jvmFlags = new ArrayList<>();

  /** Whether the user asked for this case. */
  public boolean wants(String name) {
    return cases.isEmpty() || cases.contains(name);
  }

  /** Whether the user asked for this engine. */
  public boolean wants(Engine engine) {
    return engines.isEmpty() || engines.contains(engine);
  }

  /** The folder for stores and other working files. */
  public Path directory() {
    return (directory != null ? directory : home().resolve("target/work")).toAbsolutePath();
  }

  /** The cache size as a number, for peers that do not read {@code 64m} or {@code 2g}. */
  public long cacheBytes() {
    int unit = "kmg".indexOf(Character.toLowerCase(cache.charAt(cache.length() - 1)));
    return unit < 0
        ? Long.parseLong(cache)
        : Long.parseLong(cache.substring(0, cache.length() - 1)) << (10 * (unit + 1));
  }

  /** The benchmarks/ folder, as the script gives it. */
  static Path home() {
    return Path.of(System.getProperty("benchmarks.home", "benchmarks"));
  }
}
