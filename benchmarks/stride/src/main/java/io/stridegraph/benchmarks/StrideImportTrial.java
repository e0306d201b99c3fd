package io.stridegraph.benchmarks;

import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Folders;
import io.stridegraph.benchmarks.harness.Result;
import io.stridegraph.benchmarks.harness.Trial;
import io.stridegraph.benchmarks.social.SocialCsv;
import io.stridegraph.benchmarks.social.SocialGraph;
import io.stridegraph.bulk.GraphImport;
import io.stridegraph.bulk.ImportReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.configuration2.MapConfiguration;

/** Imports the files that Kuzu loads, with a vertex's name as its id, and builds the columns. */
public final class StrideImportTrial implements Trial {
  @Override
  public void run(Bench bench) throws IOException {
    measure(bench, "load-csv", bench.options().scale);
    measure(bench, "load-csv-10x", 10 * bench.options().scale);
  }

  static void measure(Bench bench, String name, double scale) throws IOException {
    if (bench.options().wants(name)) {
      var unused = load(bench, name, scale);
      Folders.delete(bench.scratch().resolve(name));
    }
  }

  /** Records the time of the import, and returns the database's directory. */
  static Path load(Bench bench, String name, double scale) throws IOException {
    Path folder = Files.createDirectory(bench.scratch().resolve(name));
    SocialCsv files = SocialCsv.write(new SocialGraph(scale), folder);
    GraphImport job =
        GraphImport.of()
            .vertices("person", header(files.people(), "name:ID,age:int,city"), files.people())
            .vertices("hub", header(files.hub(), "name:ID"), files.hub())
            .edges("knows", header(files.knows(), ":START_ID,:END_ID,since:int"), files.knows())
            .edges(
                "follows",
                header(files.follows(), ":START_ID,:END_ID,region:int"),
                files.follows());
    Map<String, Object> settings = new HashMap<>(bench.options().settings);
    settings.put("stride.directory", folder.resolve("store").toString());

    long start = System.nanoTime();
    ImportReport report = job.into(new MapConfiguration(settings));
    double seconds = Bench.secondsSince(start);

    bench.record(
        Result.of(name, seconds)
            .withNote(report.vertices() + " vertices, " + report.edges() + " edges"));
    return folder.resolve("store");
  }

  private static Path header(Path data, String text) throws IOException {
    return Files.writeString(Path.of(data + ".header"), text);
  }
}
