package io.stridegraph.benchmarks.harness;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * A named benchmark: runs each engine's trial in a JVM of its own, one after another, then prints
 * the table and writes the chart. It fails if a trial fails or the answers differ.
 */
public abstract class Comparison implements Callable<Integer> {
  @Mixin protected Options options = new Options();
  @Spec private CommandSpec command = CommandSpec.create();

  /** The rows of the report. */
  protected abstract List<Case> cases();

  /** Each engine's {@link Trial} class, by name since it may be on another class path. */
  protected abstract Map<Engine, String> trials();

  /** Whether the cases are alike enough for the mean of Stride's leads to say something. */
  protected boolean hasMeanLead() {
    return false;
  }

  /** Writes what the trials share into {@link Options#directory}. */
  protected void prepare() throws IOException {}

  @Override
  public final Integer call() throws IOException, InterruptedException {
    checkOptions();
    Files.createDirectories(options.directory());
    prepare();
    Results results = new Results();
    boolean completed = true;
    for (Map.Entry<Engine, String> trial : new TreeMap<>(trials()).entrySet()) {
      if (options.wants(trial.getKey())) {
        completed &= run(trial.getKey(), trial.getValue(), results);
      }
    }
    List<Case> rows =
        cases().stream()
            .filter(row -> options.wants(row.name()) && !results.row(row).isEmpty())
            .toList();
    System.out.print(Table.render(rows, results));
    System.out.print(hasMeanLead() ? Table.meanLeads(rows, results) : "");
    System.out.printf(
        "- Scale %s, cache %s, heap %s, %d cores, Java %s%s.%n",
        Unit.threeDigits(options.scale),
        options.cache,
        options.heap,
        Runtime.getRuntime().availableProcessors(),
        Runtime.version().feature(),
        options.settings.isEmpty() ? "" : ", " + options.settings);
    Path chart =
        options.chart != null
            ? options.chart
            : options.directory().resolve(command.name() + ".svg");
    Files.writeString(chart, Chart.render(rows, results));
    System.err.println("The chart is in " + chart);
    return completed && rows.stream().allMatch(results::agree) ? 0 : 1;
  }

  private void checkOptions() {
    List<String> known = cases().stream().map(Case::name).toList();
    for (String name : options.cases) {
      if (!known.contains(name)) {
        throw new ParameterException(
            command.commandLine(),
            "There is no case '" + name + "'. The cases are " + String.join(", ", known) + ".");
      }
    }
    if (!(options.scale >= 0.001 && options.scale <= 100)) {
      throw new ParameterException(command.commandLine(), "--scale must be from 0.001 to 100.");
    }
  }

  private boolean run(Engine engine, String trial, Results results)
      throws IOException, InterruptedException {
    System.err.println(engine.title());
    Path scratch = Files.createTempDirectory(options.directory(), engine + "-");
    Process process = new ProcessBuilder(commandLine(engine, trial, scratch)).inheritIO().start();
    Thread stopper = new Thread(process::destroy);
    Runtime.getRuntime().addShutdownHook(stopper);
    int status = process.waitFor();
    Runtime.getRuntime().removeShutdownHook(stopper);
    Path recorded = scratch.resolve(Bench.RESULTS_FILE);
    if (Files.exists(recorded)) {
      Files.readAllLines(recorded).forEach(line -> results.add(engine, Result.parse(line)));
    }
    Folders.delete(scratch);
    if (status != 0) {
      System.err.println(engine.title() + " failed with status " + status + ".");
    }
    return status == 0;
  }

  private List<String> commandLine(Engine engine, String trial, Path scratch) throws IOException {
    Path target = Options.home().resolve(engine.module()).resolve("target");
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.addAll(List.of("-Xmx" + options.heap, "-Xms" + options.heap, "-XX:+AlwaysPreTouch"));
    for (String opened :
        List.of(
            "java.util.concurrent.atomic", "java.util", "java.lang", "java.nio", "sun.nio.ch")) {
      line.add("--add-opens=java.base/" + opened + "=ALL-UNNAMED");
    }
    line.add("-Dbenchmarks.home=" + Options.home());
    line.addAll(options.jvmFlags);
    line.add("-cp");
    line.add(
        target.resolve("classes")
            + File.pathSeparator
            + Files.readString(target.resolve("classpath.txt")).strip());
    line.addAll(List.of(TrialMain.class.getName(), engine.name(), trial, scratch.toString()));
    line.addAll(command.commandLine().getParseResult().originalArgs());
    // A benchmark may have defaults of its own, of which the user's arguments say nothing.
    line.addAll(List.of("--scale=" + options.scale, "--cache=" + options.cache));
    return line;
  }
}
