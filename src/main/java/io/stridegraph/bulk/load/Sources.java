package io.stridegraph.bulk.load;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.ImportPlan.ColumnPlan;
import io.stridegraph.bulk.csv.Tables;
import io.stridegraph.bulk.graphml.GraphMlSource;
import io.stridegraph.bulk.header.Names;
import io.stridegraph.bulk.input.FileGroup;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.ReadOptions;
import io.stridegraph.bulk.input.Source;
import io.stridegraph.bulk.json.JsonSources;
import io.stridegraph.bulk.load.InputFiles.Found;
import io.stridegraph.bulk.parquet.ParquetSource;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Makes the plan of an import: recognises each file by its content, and settles how it is read. */
public final class Sources {
  private static final Pattern XML =
      Pattern.compile("\\s*<(\\?xml|!--|!DOCTYPE|(\\w+:)?graphml)", Pattern.CASE_INSENSITIVE);
  private static final Pattern JSON =
      Pattern.compile("(?:\\s*+(?://|#).*+){0,30}+\\s*(\\[\\s*)?\\{\\s*[\"}]|\\s*\\[\\s*]\\s*$");
  private static final Pattern FENCED = Pattern.compile("\\s*```\\w*\\s+[{\\[<]");
  private static final int MOST_NAMES_SHOWN = 40;

  private final ImportSession session;
  private final Set<String> tableNames;
  private final Tables tables;
  private final List<Source> documents = new ArrayList<>();

  private Sources(ImportSession session, List<Found> files) {
    this.session = session;
    tableNames =
        files.stream().map(found -> Names.tableOf(found.file().path())).collect(Collectors.toSet());
    tables = new Tables(session, tableNames, files.size());
  }

  public static List<Source> recognise(List<FileGroup> groups, ImportSession session)
      throws IOException {
    List<Found> files = InputFiles.of(groups, session);
    Sources sources = new Sources(session, files);
    for (Found found : files) {
      try {
        sources.add(found);
      } catch (EOFException | ZipException e) {
        throw new InputException(
            found.file(), "the compressed data is cut off or damaged", "Copy it again.");
      }
    }
    List<Source> all = new ArrayList<>(sources.tables.sources());
    all.addAll(sources.documents);
    if (all.isEmpty()) {
      List<Path> named = groups.stream().flatMap(group -> group.paths().stream()).toList();
      throw new InputException(
          named.size() == 1 ? named.get(0) : named.size() + " files",
          "there is no data",
          "Give files of CSV, Parquet, JSON, GraphML or GraphSON.");
    }
    refuseUnknownColumns(all, session.options());
    return all;
  }

  private void add(Found found) throws IOException {
    InputFile file = found.file();
    Names names = new Names(session.options(), Names.tableOf(file.path()), tableNames);
    if (file.startsWith("PAR1") || file.startsWith("PARE")) {
      documents.add(ParquetSource.of(file, found.root(), found.group(), names, session));
      return;
    }
    String start = file.sample();
    if (start.isBlank()) {
      session.note(file, "the file is empty");
    } else if (XML.matcher(start).lookingAt()) {
      documents.add(new GraphMlSource(file, found.group().label(), session));
    } else if (FENCED.matcher(start).lookingAt()) {
      throw new InputException(
          file.at(1), "the document stands in a Markdown fence", "Remove the lines with ```.");
    } else if (JSON.matcher(start).lookingAt()) {
      documents.addAll(JsonSources.of(file, found.group(), found.root() != null, names, session));
    } else {
      if (found.root() != null
          && String.valueOf(file.path().getParent())
              .substring(found.root().toString().length())
              .contains("=")) {
        session.note(file, "the column in the name of its folder is left out; Parquet keeps it");
      }
      tables.add(file, found.group());
    }
  }

  private static void refuseUnknownColumns(List<Source> sources, ReadOptions options) {
    String label = ReadOptions.NO_COLUMN.equals(options.labelColumn) ? null : options.labelColumn;
    Stream<@Nullable String> roles =
        Stream.of(options.idColumn, label, options.fromColumn, options.toColumn);
    for (String name : Stream.concat(roles, options.columnTypes.keySet().stream()).toList()) {
      if (name != null && sources.stream().noneMatch(source -> source.hasColumn(name))) {
        String titles =
            sources.stream()
                .flatMap(source -> source.columns().stream())
                .map(ColumnPlan::name)
                .filter(title -> !title.isEmpty())
                .distinct()
                .limit(MOST_NAMES_SHOWN)
                .map(InputException::quote)
                .collect(Collectors.joining(", "));
        throw new InputException(
            quote(name),
            "no file has this column, or none where the flag applies",
            "There are " + titles + ".");
      }
    }
  }
}
