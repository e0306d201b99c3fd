package io.stridegraph.bulk.load;

import io.stridegraph.bulk.csv.Tables;
import io.stridegraph.bulk.graphml.GraphMlSource;
import io.stridegraph.bulk.graphson.GraphSonSource;
import io.stridegraph.bulk.input.FileGroup;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.Source;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipException;

/** Recognises the files of an import by their content. */
public final class Sources {
  private static final Pattern XML =
      Pattern.compile("\\s*<(\\?xml|!--|!DOCTYPE|(\\w+:)?graphml)", Pattern.CASE_INSENSITIVE);
  private static final Pattern JSON = Pattern.compile("\\s*(\\[\\s*)?\\{\\s*[\"}]");
  private static final Pattern DATA_NAME =
      Pattern.compile(
          "(?i)[^._].*\\.(csv|tsv|txt|edges|edgelist|graphml|xml|jsonl?|graphson)(\\.gz)?");

  private final ImportSession session;
  private final Tables tables;
  private final List<Source> documents = new ArrayList<>();

  private Sources(ImportSession session) {
    this.session = session;
    tables = new Tables(session);
  }

  public static List<Source> recognise(List<FileGroup> groups, ImportSession session)
      throws IOException {
    Sources sources = new Sources(session);
    Set<Path> seen = new HashSet<>();
    for (FileGroup group : groups) {
      for (Path given : group.paths()) {
        for (Path path : sources.filesAt(given)) {
          // Groups may share a header, but a file named twice would double its edges.
          if (seen.add(path.toRealPath()) || group.kind() != FileGroup.Kind.ANY) {
            sources.add(path, group);
          }
        }
      }
    }
    List<Source> all = new ArrayList<>(sources.tables.sources());
    all.addAll(sources.documents);
    if (all.isEmpty()) {
      throw new InputException(
          seen.size() == 1 ? groups.get(0).paths().get(0) : seen.size() + " files",
          "there is no data",
          "Give files of CSV, GraphML or GraphSON.");
    }
    return all;
  }

  private List<Path> filesAt(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      try (Stream<Path> entries = Files.list(path)) {
        return entries.sorted().filter(this::isDataInFolder).toList();
      }
    } else if (!Files.exists(path)) {
      throw new InputException(path, "there is no such file", "Check the path.");
    } else if (!Files.isRegularFile(path)) {
      throw new InputException(
          path, "a pipe or a device cannot be read twice", "Save its content to a file first.");
    }
    return List.of(path);
  }

  private boolean isDataInFolder(Path entry) {
    boolean data =
        Files.isRegularFile(entry)
            && DATA_NAME.matcher(String.valueOf(entry.getFileName())).matches();
    if (!data) {
      session.note(entry + ": passed over; name it on its own if it holds data");
    }
    return data;
  }

  private void add(Path path, FileGroup group) throws IOException {
    if (!Files.isReadable(path)) {
      throw new InputException(path, "permission to read it is denied", "Check its permissions.");
    }
    long size = Files.size(path);
    String stage = "Reading " + path.getFileName();
    InputFile file =
        new InputFile(path, session, done -> session.progress().update(stage, done, size));
    String start;
    try {
      start = file.sample();
    } catch (EOFException | ZipException e) {
      throw new InputException(path, "the gzip data is cut off or damaged", "Copy it again.");
    }
    if (start.isBlank()) {
      session.note(file, "the file is empty");
    } else if (XML.matcher(start).lookingAt()) {
      documents.add(new GraphMlSource(file, group.label(), session));
    } else if (JSON.matcher(start).lookingAt()) {
      documents.add(new GraphSonSource(file, start, session));
    } else {
      tables.add(file, start, group);
    }
  }
}
