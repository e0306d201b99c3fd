package io.stridegraph.cli;

import io.stridegraph.bulk.GraphImport;
import io.stridegraph.bulk.ImportPlan;
import io.stridegraph.bulk.ImportReport;
import io.stridegraph.config.ByteSize;
import java.io.IOException;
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
    description = "Load CSV, edge lists, Parquet, JSON, GraphML or GraphSON, wholly or not at all.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ImportCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private Database database;

  @Parameters(
      index = "1..*",
      paramLabel = "FILE",
      description =
          "Files, folders or zip archives, in any order, gzipped or not. - is standard input.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--dry-run",
      description = "Print how the files would be read, and write nothing.")
  private boolean dryRun;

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

  @Option(
      names = "--label-column",
      paramLabel = "NAME",
      description = "The column of labels, or none.")
  private @Nullable String labelColumn;

  @Option(
      names = "--from-column",
      paramLabel = "NAME",
      description = "Where edges start. With no header, columns go by their numbers, from 1.")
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

  @Option(names = "--header", description = "A first line that could be data is a header.")
  private boolean header;

  @Option(names = "--quote", paramLabel = "CHAR|none", description = "What encloses a field.")
  private @Nullable String quote;

  @Option(
      names = "--backslash-escapes",
      arity = "1",
      paramLabel = "true|false",
      description = "Whether \\\" is a quote inside a quoted field.")
  private @Nullable Boolean backslashEscapes;

  @Option(
      names = "--comment",
      paramLabel = "CHAR|none",
      description = "What starts a comment in an edge list.")
  private @Nullable String comment;

  @Option(
      names = "--max-inflation",
      paramLabel = "TIMES",
      description = "How far compressed data may grow. Default: 200.")
  private @Nullable Integer maxInflation;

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
    ImportText text = new ImportText(command.commandLine().getOut());
    if (dryRun) {
      ImportPlan plan;
      try (ProgressDisplay progress = new ProgressDisplay()) {
        plan = job.progress(progress).plan(database.configuration(true));
      }
      text.print(plan);
      boolean wouldStop =
          !skipBadRows
              && skippedRowsFile == null
              && plan.files().stream().anyMatch(file -> file.badRows() > 0);
      return wouldStop ? ExitCode.SOFTWARE : ExitCode.OK;
    }
    ImportReport report;
    try (ProgressDisplay display = new ProgressDisplay();
        StopOnExit progress =
            new StopOnExit(display, "The import was stopped. Nothing was imported.")) {
      report = job.progress(progress).into(database.configuration(true));
    }
    text.print(report, (System.nanoTime() - start) / 1e9);
    return ExitCode.OK;
  }

  private GraphImport job() {
    if (files.isEmpty() && vertexGroups.isEmpty() && edgeGroups.isEmpty()) {
      throw new IllegalArgumentException("Name at least one FILE after DIR.");
    }
    GraphImport job = GraphImport.of(files.toArray(Path[]::new)).standardInput(System.in);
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
    ifGiven(quote, name -> job.quote(name.equalsIgnoreCase("none") ? null : character(name)));
    ifGiven(comment, name -> job.comment(name.equalsIgnoreCase("none") ? null : character(name)));
    ifGiven(backslashEscapes, job::backslashEscapes);
    ifGiven(maxInflation, job::maxInflation);
    if (header && noHeader) {
      throw new IllegalArgumentException("Give --header or --no-header, not both.");
    } else if (header) {
      job.header();
    } else if (noHeader) {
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

  private static <T> void ifGiven(@Nullable T value, Consumer<T> use) {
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
}
