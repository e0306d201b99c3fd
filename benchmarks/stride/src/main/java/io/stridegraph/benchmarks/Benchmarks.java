package io.stridegraph.benchmarks;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The command behind benchmarks/run. Each benchmark is a subcommand. */
@Command(
    name = "benchmarks/run",
    description = "Measures Stride beside other databases. With no name, runs the workload.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      WorkloadBenchmark.class,
      ForumBenchmark.class,
      AirRoutesBenchmark.class,
      ImportBenchmark.class,
      CommitBenchmark.class,
      AgedBenchmark.class,
      LargeBenchmark.class,
      CompactBenchmark.class,
      IndexBenchmark.class,
      SearchBenchmark.class,
      AlgorithmsBenchmark.class,
      ServerBenchmark.class,
      ClusterBenchmark.class,
    })
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] arguments) {
    List<String> line = new ArrayList<>(List.of(arguments));
    if (line.isEmpty() || (line.get(0).startsWith("--") && !line.get(0).equals("--help"))) {
      line.add(0, "workload");
    }
    System.exit(
        new CommandLine(new Benchmarks())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(line.toArray(String[]::new)));
  }
}
