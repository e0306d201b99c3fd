package io.stridegraph.cli;

import io.stridegraph.bulk.GraphImport;
import io.stridegraph.bulk.ImportReport;
import io.stridegraph.config.ByteSize;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stride import}: the flags of {@link GraphImport}, and its report as a summary. */
@Command(
    name = "import",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Load CSV, edge lists, GraphML or GraphSON, wholly or not at all.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ImportCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private Database database;

  @Parameters(
      index = "1..*",
      paramLabel = "FILE",
      description = "Files or folders, in any order, gzipped or not.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = {"--vertices", "--nodes"},
      paramLabel = "[LABEL=]FILE[,FILE...]",
      description = "Files of vertices that share the first one's header, and a label for them.")
  private List<String> vertexGroups = new ArrayList<>();

  @Option(
      names = {"--edges", "--relationships"},
      paramLabel = "[LABEL=]FILE[,FILE...]",
      description = "The same for edges.")
  private List<String> edgeGroups = new ArrayList<>();

  @Option(names = "--id-column", paramLabel = "NAME", description = "The column of vertex ids.")
  private @Nullable String idColumn;

  @Option(names = "--label-column", paramLabel = "NAME", description = "The column of labels.")
  private @Nullable String labelColumn;

  @Option(names = "--from-column", paramLabel = "NAME", description = "Where edges start.")
  private @Nullable String fromColumn;

  @Option(names = "--to-column", paramLabel = "NAME", description = "Where edges end.")
  private @Nullable String toColumn;

  @Option(
      names = "--type",
      paramLabel = "NAME=TYPE",
      description = "A column's type, such as zip=string.")
  private Map<String, String> types = new LinkedHashMap<>();

  @Option(names = "--no-header", description = "The first line of an edge list is an edge.")
  private boolean noHeader;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as windows-1251 or Shift_JIS.")
  private @Nullable String encoding;

  @Option(names = "--delimiter", paramLabel = "CHAR", description = "A character, tab or space.")
  private @Nullable String delimiter;

  @Option(
      names = "--array-delimiter",
      paramLabel = "CHAR",
      description = "Between the items of an array. Default: a semicolon.")
  private @Nullable String arrayDelimiter;

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "Settles numbers such as 1,234.")
  private @Nullable String decimalMark;

  @Option(
      names = "--date-order",
      paramLabel = "day-first|month-first",
      description = "Settles dates such as 03/04/2025.")
  private @Nullable String dateOrder;

  @Option(
      names = "--empty-strings",
      paramLabel = "keep|absent",
      description = "What \"\" stands for.")
  private @Nullable String emptyStrings;

  @Option(
      names = "--max-field-size",
      paramLabel = "CHARS",
      description = "The longest field. Default: 4m.")
  private @Nullable String maxFieldSize;

  @Option(
      names = "--create-missing-vertices",
      description = "Add a bare vertex for an end that no vertex has.")
  private boolean createMissingVertices;

  @Option(names = "--skip-bad-rows", description = "Go on after bad rows, and list them in a file.")
  private boolean skipBadRows;

  @Option(
      names = "--skipped-rows-file",
      paramLabel = "FILE",
      description = "Skip bad rows into this new file. Default: DIR-skipped-rows.csv.")
  private @Nullable Path skippedRowsFile;

  @Override
  public Integer call() throws IOException {
    GraphImport job;
    try {
      job = job();
    } catch (IllegalArgumentException mistake) {
      throw new ParameterException(command.commandLine(), mistake.getMessage());
    }
    long start = System.nanoTime();
    ImportReport report;
    try (ProgressDisplay progress = new ProgressDisplay()) {
      report = job.progress(progress).into(database.configuration(true));
    }
    print(report, (System.nanoTime() - start) / 1e9);
    return ExitCode.OK;
  }

  private GraphImport job() {
    if (files.isEmpty() && vertexGroups.isEmpty() && edgeGroups.isEmpty()) {
      throw new IllegalArgumentException("Name at least one FILE after DIR.");
    }
    GraphImport job = GraphImport.of(files.toArray(Path[]::new));
    vertexGroups.forEach(
        group -> addGroup(group.replaceAll(":++(?=[^=/]*=)", "::"), job::vertices));
    edgeGroups.forEach(group -> addGroup(group, job::edges));
    types.forEach(job::columnType);
    ifGiven(idColumn, job::idColumn);
    ifGiven(labelColumn, job::labelColumn);
    ifGiven(fromColumn, job::fromColumn);
    ifGiven(toColumn, job::toColumn);
    ifGiven(encoding, name -> job.encoding(charset(name)));
    ifGiven(delimiter, name -> job.delimiter(character(name)));
    ifGiven(arrayDelimiter, name -> job.arrayDelimiter(character(name)));
    ifGiven(decimalMark, name -> job.decimalMark(character(name)));
    ifGiven(
        dateOrder,
        word ->
            job.dateOrder(
                isFirstOf(word, "day-first", "month-first")
                    ? GraphImport.DateOrder.DAY_FIRST
                    : GraphImport.DateOrder.MONTH_FIRST));
    ifGiven(emptyStrings, word -> job.keepEmptyStrings(isFirstOf(word, "keep", "absent")));
    ifGiven(maxFieldSize, size -> job.maxFieldSize(ByteSize.parse(size).orElse(0)));
    if (noHeader) {
      job.noHeader();
    }
    if (createMissingVertices) {
      job.createMissingVertices();
    }
    if (skipBadRows || skippedRowsFile != null) {
      job.skipBadRows(skippedRowsFile != null ? skippedRowsFile : freeSkippedRowsFile());
    }
    return job;
  }

  private static void addGroup(String group, BiConsumer<@Nullable String, Path[]> add) {
    int equals = Files.exists(Path.of(group)) ? -1 : group.indexOf('=');
    String names = group.substring(equals + 1);
    Stream<String> paths =
        Files.exists(Path.of(names)) ? Stream.of(names) : Stream.of(names.split(","));
    add.accept(
        equals > 0 ? group.substring(0, equals) : null, paths.map(Path::of).toArray(Path[]::new));
  }

  private Path freeSkippedRowsFile() {
    Path given = database.directory().normalize();
    boolean named = !given.toString().isEmpty() && !given.endsWith("..");
    String stem = (named ? given : given.toAbsolutePath().normalize()) + "-skipped-rows";
    Path file = Path.of(stem + ".csv");
    for (int number = 2; Files.exists(file); number++) {
      file = Path.of(stem + "-" + number + ".csv");
    }
    return file;
  }

  private static void ifGiven(@Nullable String value, Consumer<String> use) {
    if (value != null) {
      use.accept(value);
    }
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "\"" + name + "\" is not an encoding. Use one such as UTF-8 or windows-1251.", e);
    }
  }

  private static char character(String name) {
    String character =
        switch (name.toLowerCase(Locale.ROOT)) {
          case "tab", "\\t" -> "\t";
          case "space" -> " ";
          case "comma" -> ",";
          case "point" -> ".";
          case "semicolon" -> ";";
          case "pipe" -> "|";
          default -> name;
        };
    if (character.length() != 1) {
      throw new IllegalArgumentException(
          "\""
              + name
              + "\" is not one character, nor tab, space, comma, point, semicolon or pipe.");
    }
    return character.charAt(0);
  }

  private static boolean isFirstOf(String word, String first, String second) {
    if (!word.equalsIgnoreCase(first) && !word.equalsIgnoreCase(second)) {
      throw new IllegalArgumentException(
          "\"" + word + "\" is neither " + first + " nor " + second + ".");
    }
    return word.equalsIgnoreCase(first);
  }

  private void print(ImportReport report, double seconds) {
    PrintWriter out = command.commandLine().getOut();
    for (ImportReport.FileSummary file : report.files()) {
      out.println(
          ResultText.of(file.file())
              + ": "
              + file.format()
              + ", "
              + Counts.of(file.vertices(), file.edges()));
    }
    report.notes().forEach(note -> out.println("Note: " + ResultText.of(note)));
    if (report.mergedRows() > 0) {
      out.println(
          "Merged " + Counts.of(report.mergedRows(), "row", "rows") + " with a repeated id.");
    }
    if (report.skippedRows() > 0) {
      out.println(
          "Skipped "
              + Counts.of(report.skippedRows(), "bad row", "bad rows")
              + ", listed in "
              + report.skippedRowsFile());
    }
    out.printf(
        Locale.ROOT,
        "Imported %s in %.1f s.%n",
        Counts.of(report.vertices(), report.edges()),
        seconds);
  }
}
