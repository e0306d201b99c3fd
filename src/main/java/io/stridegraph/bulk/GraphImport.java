package io.stridegraph.bulk;

import io.stridegraph.admin.Progress;
import io.stridegraph.bulk.cell.CellType;
import io.stridegraph.bulk.input.FileGroup;
import io.stridegraph.bulk.input.ReadOptions;
import io.stridegraph.bulk.input.Source;
import io.stridegraph.bulk.load.DryRun;
import io.stridegraph.bulk.load.ImportSession;
import io.stridegraph.bulk.load.Importer;
import io.stridegraph.bulk.load.Sources;
import io.stridegraph.bulk.store.Failures;
import io.stridegraph.bulk.store.Staging;
import io.stridegraph.config.Settings;
import io.stridegraph.disk.Disk;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.error.StorageException;
import io.stridegraph.error.StrideException;
import io.stridegraph.value.Values;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.configuration2.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Loads files of CSV, Parquet, JSON, GraphML or GraphSON into a database that is closed or that a
 * server holds, wholly or not at all. Formats, encodings and dialects are recognised by content;
 * the options settle what that leaves open, and each is named after its flag of {@code stride
 * import}.
 *
 * <pre>{@code
 * ImportReport report = GraphImport.of(Path.of("nodes.csv"), Path.of("edges.csv")).into(directory);
 * }</pre>
 *
 * <p>A file that cannot be imported throws a {@link StrideException} that names the place. A wrong
 * option throws {@link IllegalArgumentException}.
 */
public final class GraphImport {
  /** The order of day and month in a date such as {@code 03/04/2025}. */
  public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST
  }

  private static final int LEAST_FIELD_LIMIT = 256;

  private final List<FileGroup> groups = new ArrayList<>();
  private final ReadOptions options = new ReadOptions();
  private @Nullable Path skippedRowsFile;
  private boolean createMissingVertices;
  private Progress progress = Progress.NONE;

  private GraphImport() {}

  /** Starts with files, folders or zip archives, in any order. */
  public static GraphImport of(Path... files) {
    return new GraphImport().add(FileGroup.Kind.ANY, null, files);
  }

  /** Adds files of vertices, the first with the header. The label joins any that the rows have. */
  public GraphImport vertices(@Nullable String label, Path... files) {
    return add(FileGroup.Kind.VERTICES, label, files);
  }

  /** Adds files of edges, the first with the header. The label is for rows that have none. */
  public GraphImport edges(@Nullable String label, Path... files) {
    return add(FileGroup.Kind.EDGES, label, files);
  }

  private GraphImport add(FileGroup.Kind kind, @Nullable String label, Path... files) {
    if (files.length > 0) {
      groups.add(new FileGroup(kind, label, List.of(files)));
    }
    return this;
  }

  /** Names the column of vertex ids, which is also kept as a property. */
  public GraphImport idColumn(String name) {
    options.idColumn = name;
    return this;
  }

  public GraphImport labelColumn(String name) {
    options.labelColumn = name;
    return this;
  }

  public GraphImport fromColumn(String name) {
    options.fromColumn = name;
    return this;
  }

  public GraphImport toColumn(String name) {
    options.toColumn = name;
    return this;
  }

  /** Gives a column a type, by a name that a header could use, such as {@code string}. */
  public GraphImport columnType(String column, String type) {
    require(
        CellType.named(type) != null,
        "\"" + type + "\" is not a type. Use one of " + CellType.allNames() + ".");
    options.columnTypes.put(column, type);
    return this;
  }

  /** Gives the stream that the path {@code -} stands for. It is copied to a temporary file. */
  public GraphImport standardInput(InputStream stream) {
    options.standardInput = stream;
    return this;
  }

  /**
   * Reads a first line that could be data as a header. Unless it names the ends, they come first.
   */
  public GraphImport header() {
    options.header = true;
    options.noHeader = false;
    return this;
  }

  /** Sets the character that encloses fields. With null, quotes are plain text. */
  public GraphImport quote(@Nullable Character quote) {
    options.quote = mark(quote);
    return this;
  }

  /** Sets the character that starts a comment line in an edge list. With null, there are none. */
  public GraphImport comment(@Nullable Character mark) {
    options.comment = mark(mark);
    return this;
  }

  private static char mark(@Nullable Character mark) {
    require(
        mark == null || !(Character.isWhitespace(mark) || ",;|".indexOf(mark) >= 0),
        "A delimiter or a line end can mark neither quotes nor comments.");
    return mark == null ? ReadOptions.NO_CHARACTER : mark;
  }

  /** Sets whether a backslash escapes a quote inside a quoted field, as in the CSV of Spark. */
  public GraphImport backslashEscapes(boolean escapes) {
    options.backslashEscapes = escapes;
    return this;
  }

  /** Sets how many times its size compressed data may grow to. */
  public GraphImport maxInflation(int times) {
    require(times > 0, "The limit on inflation is 1 or more.");
    options.maxInflation = times;
    return this;
  }

  /** Reads a first line as an edge, unless it plainly names an id or two ends. */
  public GraphImport noHeader() {
    options.header = false;
    options.noHeader = true;
    return this;
  }

  /** Sets the encoding of files without a byte-order mark. */
  public GraphImport encoding(Charset encoding) {
    options.encoding = encoding;
    return this;
  }

  /** Sets what separates fields. A space stands for any run of spaces and tabs. */
  public GraphImport delimiter(char delimiter) {
    require("\"\r\n".indexOf(delimiter) < 0, "A quote or a line end cannot be the delimiter.");
    options.delimiter = delimiter;
    return this;
  }

  /** Sets what separates the items of an array, and several labels. */
  public GraphImport arrayDelimiter(char delimiter) {
    options.arrayDelimiter = delimiter;
    return this;
  }

  /** Settles numbers such as {@code 1,234}, with a point or a comma. */
  public GraphImport decimalMark(char mark) {
    require(mark == '.' || mark == ',', "The decimal mark is a point or a comma.");
    options.decimalMark = mark;
    return this;
  }

  public GraphImport dateOrder(DateOrder order) {
    options.dayFirst = order == DateOrder.DAY_FIRST;
    return this;
  }

  /** Sets whether {@code ""} is an empty string, or absent like a blank. */
  public GraphImport keepEmptyStrings(boolean keep) {
    options.keepEmptyStrings = keep;
    return this;
  }

  public GraphImport maxFieldSize(long characters) {
    require(
        characters >= LEAST_FIELD_LIMIT && characters <= 2L * Values.MAX_BYTES,
        "The limit on a field is from %d to %d characters."
            .formatted(LEAST_FIELD_LIMIT, 2L * Values.MAX_BYTES));
    options.maxFieldChars = (int) characters;
    return this;
  }

  /** Adds a bare vertex for an end of an edge that no file and no vertex has. */
  public GraphImport createMissingVertices() {
    createMissingVertices = true;
    return this;
  }

  /** Goes on after bad rows, and lists them in a CSV file that must not exist yet. */
  public GraphImport skipBadRows(Path listFile) {
    skippedRowsFile = listFile;
    return this;
  }

  public GraphImport progress(Progress listener) {
    progress = listener;
    return this;
  }

  /** Imports into the database in a directory, and creates it if need be. */
  public ImportReport into(Path directory) {
    return into(Settings.of(directory), LocalDisk.INSTANCE, Staging.defaultMemoryBytes());
  }

  /** Imports into the database that {@code stride.directory} names. */
  public ImportReport into(Configuration configuration) {
    return into(Settings.of(configuration), LocalDisk.INSTANCE, Staging.defaultMemoryBytes());
  }

  /**
   * Reads the files as {@link #into(Path)} would, and writes nothing. Repeated ids and unknown ends
   * show only in the import itself.
   */
  public ImportPlan plan(Path directory) {
    return plan(Settings.of(directory));
  }

  /** The same for the database that {@code stride.directory} names. */
  public ImportPlan plan(Configuration configuration) {
    return plan(Settings.of(configuration));
  }

  private ImportPlan plan(Settings settings) {
    return withSources(
        settings,
        (sources, session) -> DryRun.of(sources, session, settings, skippedRowsFile != null));
  }

  ImportReport into(Settings settings, Disk disk, long memoryBytes) {
    requireWritable(settings);
    if (skippedRowsFile != null && Files.exists(skippedRowsFile)) {
      throw new StrideException(
          skippedRowsFile + " exists. Name another file for the skipped rows, or remove it.");
    }
    var choices =
        new Importer.Choices(settings, skippedRowsFile, createMissingVertices, memoryBytes);
    return withSources(
        settings, (sources, session) -> new Importer(sources, session, choices).run(disk));
  }

  private interface Work<T> {
    T run(List<Source> sources, ImportSession session) throws IOException;
  }

  private <T> T withSources(Settings settings, Work<T> work) {
    require(!groups.isEmpty(), "There is no file to import. Name at least one.");
    try (ImportSession session = new ImportSession(options, progress)) {
      return work.run(Sources.recognise(groups, session), session);
    } catch (IOException | UncheckedIOException e) {
      throw failure(settings, e);
    }
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  static void requireWritable(Settings settings) {
    if (settings.readOnly()) {
      throw new StrideException("An import writes to the database. Leave out stride.readOnly.");
    }
  }

  static StorageException failure(Settings settings, Exception e) {
    return new StorageException(
        "Could not import into %s: %s. Check the files, their permissions and the free space."
            .formatted(settings.directory(), Failures.reasonOf(e)),
        e);
  }
}
