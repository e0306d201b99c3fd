package io.stridegraph.bulk;

import io.stridegraph.admin.Progress;
import io.stridegraph.bulk.csv.CsvExporter;
import io.stridegraph.bulk.graphml.GraphMlExporter;
import io.stridegraph.bulk.graphson.GraphSonExporter;
import io.stridegraph.bulk.output.ExportRun;
import io.stridegraph.bulk.output.TargetFiles;
import io.stridegraph.bulk.parquet.ParquetExporter;
import io.stridegraph.bulk.store.Failures;
import io.stridegraph.error.StorageException;
import io.stridegraph.error.StrideException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Streams a graph to files, from one snapshot: that of the calling thread's transaction, or of one
 * of its own. Writers go on meanwhile. The files appear only once they are whole.
 *
 * <pre>{@code
 * ExportReport report = GraphExport.of(graph).to(Path.of("graph.graphml.gz"));
 * }</pre>
 */
public final class GraphExport {
  private static final Pattern NAME =
      Pattern.compile("(?is)(?<stem>.+?)(?<suffix>(?:\\.(?!gz$)(?<extension>\\w+))?(?:\\.gz)?)");

  private final Graph graph;
  private @Nullable ExportFormat format;
  private boolean raw;
  private boolean overwrite;
  private Progress progress = Progress.NONE;

  private GraphExport(Graph graph) {
    this.graph = graph;
  }

  public static GraphExport of(Graph graph) {
    return new GraphExport(graph);
  }

  /** Sets the format, which otherwise follows the file's extension. */
  public GraphExport format(ExportFormat chosen) {
    format = chosen;
    return this;
  }

  /** Writes CSV for other loaders: only Neptune's types, and nothing before a formula. */
  public GraphExport raw() {
    raw = true;
    return this;
  }

  /** Replaces files that exist. */
  public GraphExport overwrite() {
    overwrite = true;
    return this;
  }

  public GraphExport progress(Progress listener) {
    progress = listener;
    return this;
  }

  /**
   * Writes the file, gzipped if its name ends in {@code .gz}. CSV takes two files: {@code g.csv}
   * stands for {@code g-vertices.csv} and {@code g-edges.csv}, and a name without an extension for
   * a folder with {@code vertices.csv} and {@code edges.csv}. So does Parquet.
   */
  public ExportReport to(Path target) {
    boolean ownTransaction =
        graph.features().graph().supportsTransactions() && !graph.tx().isOpen();
    ExportRun run = new ExportRun(graph, done -> progress.update("Exporting", done, -1));
    try (TargetFiles files = new TargetFiles(overwrite)) {
      if (ownTransaction) {
        graph.tx().open();
      }
      write(run, target, files);
      if (graph.features().graph().variables().supportsVariables()
          && !graph.variables().keys().isEmpty()) {
        run.lose("the graph's variables are left out; a backup holds them");
      }
      List<Path> written = files.publish();
      return new ExportReport(run.vertices(), run.edges(), written, run.losses());
    } catch (IOException | UncheckedIOException e) {
      throw new StorageException(
          "Could not write %s: %s. Check the path, its permissions and the free space."
              .formatted(target, Failures.reasonOf(e)),
          e);
    } finally {
      if (ownTransaction && graph.tx().isOpen()) {
        graph.tx().rollback();
      }
    }
  }

  private void write(ExportRun run, Path target, TargetFiles files) throws IOException {
    Matcher name = NAME.matcher(String.valueOf(target.getFileName()));
    boolean folder = Files.isDirectory(target) || !name.matches() || name.group("suffix").isEmpty();
    ExportFormat chosen = format;
    if (chosen == null) {
      chosen = folder ? ExportFormat.CSV : formatOf(target, name.group("extension"));
    }
    if (chosen == ExportFormat.CSV) {
      try (Writer vertices = files.create(part(target, folder ? null : name, "vertices", "csv"));
          Writer edges = files.create(part(target, folder ? null : name, "edges", "csv"))) {
        CsvExporter.write(run, vertices, edges, raw);
      }
      return;
    }
    if (chosen == ExportFormat.PARQUET) {
      try (OutputStream vertices =
              files.createBinary(part(target, folder ? null : name, "vertices", "parquet"));
          OutputStream edges =
              files.createBinary(part(target, folder ? null : name, "edges", "parquet"))) {
        ParquetExporter.write(run, vertices, edges);
      }
      return;
    }
    try (Writer out = files.create(target)) {
      if (chosen == ExportFormat.GRAPHML) {
        new GraphMlExporter(run, out).write();
      } else {
        new GraphSonExporter(run, out).write();
      }
    }
  }

  private static Path part(Path target, @Nullable Matcher name, String part, String extension) {
    return name == null
        ? target.resolve(part + "." + extension)
        : target.resolveSibling(name.group("stem") + "-" + part + name.group("suffix"));
  }

  private static ExportFormat formatOf(Path target, @Nullable String extension) {
    return switch (String.valueOf(extension).toLowerCase(Locale.ROOT)) {
      case "csv" -> ExportFormat.CSV;
      case "parquet" -> ExportFormat.PARQUET;
      case "graphml", "xml" -> ExportFormat.GRAPHML;
      case "json", "jsonl", "graphson" -> ExportFormat.GRAPHSON;
      default ->
          throw new StrideException(
              target
                  + " names no format. End it in .csv, .parquet, .graphml or .json, or use --format.");
    };
  }
}
