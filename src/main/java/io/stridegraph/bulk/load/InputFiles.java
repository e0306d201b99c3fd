package io.stridegraph.bulk.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.stridegraph.bulk.input.Archive;
import io.stridegraph.bulk.input.Content;
import io.stridegraph.bulk.input.FileGroup;
import io.stridegraph.bulk.input.FileGroup.Kind;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.Spool;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.log.StoreDirectory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the files behind what the user named: in folders, in zip archives and in pipes. */
final class InputFiles {
  /**
   * One file.
   *
   * @param root the folder or the archive in which it was found, or null if the user named it
   */
  record Found(InputFile file, FileGroup group, @Nullable Path root) {}

  private static final Path STANDARD_INPUT = Path.of("-");
  private static final Pattern DATA_NAME =
      Pattern.compile(
          "(?i)(?!readme|licen[cs]e)[^._].*\\.(csv|tsv|txt|edges|edgelist|graphml|xml|jsonl?|ndjson|graphson|parquet)(\\.gz)?");

  /** What file systems and Spark leave beside the data. */
  private static final Pattern CLUTTER =
      Pattern.compile("\\..*|__MACOSX|_SUCCESS|_(common_)?metadata|_temporary");

  /** The folders of neptune-export, and those that Spark writes in place of a file. */
  private static final Pattern DATA_FOLDER =
      Pattern.compile("(?i)nodes|vertices|edges|relationships|.+\\.(parquet|csv|json)|[^=]+=.*");

  private static final int MOST_DEPTH = 16;

  private final ImportSession session;
  private final List<Found> found = new ArrayList<>();
  private final Set<Path> seen = new HashSet<>();

  private InputFiles(ImportSession session) {
    this.session = session;
  }

  static List<Found> of(List<FileGroup> groups, ImportSession session) throws IOException {
    InputFiles files = new InputFiles(session);
    for (FileGroup group : groups) {
      for (Path path : group.paths()) {
        files.addNamed(path, group);
      }
    }
    return files.found;
  }

  private void addNamed(Path path, FileGroup group) throws IOException {
    InputStream input = session.options().standardInput;
    if (input != null && path.equals(STANDARD_INPUT)) {
      if (!seen.add(path)) {
        throw new InputException(path, "standard input is named twice", "Name it once.");
      }
      add(Path.of("standard input"), session.hold(new Spool(input)), group, null);
    } else if (Files.isDirectory(path)) {
      addFolder(path, group, path, 0);
    } else if (!Files.exists(path)) {
      throw new InputException(path, "there is no such file", "Check the path.");
    } else if (Files.isRegularFile(path)) {
      addFile(path, group, null);
    } else {
      try (InputStream pipe = Files.newInputStream(path)) {
        add(path, session.hold(new Spool(pipe)), group, null);
      }
    }
  }

  /**
   * Beside files of data, other folders may as well hold old copies, so only usual ones are read.
   */
  private void addFolder(Path folder, FileGroup group, Path root, int depth) throws IOException {
    List<Path> entries;
    try (Stream<Path> listed = Files.list(folder)) {
      entries = listed.filter(entry -> !matches(CLUTTER, entry)).sorted().toList();
    }
    boolean hasData = entries.stream().anyMatch(InputFiles::isDataFile);
    for (Path entry : entries) {
      if (isDataFile(entry)) {
        addFile(entry, group, root);
      } else if (Files.isDirectory(entry)
          && depth < MOST_DEPTH
          && (!hasData || matches(DATA_FOLDER, entry))
          && seen.add(entry.toRealPath())
          && !StoreDirectory.holdsDatabase(LocalDisk.INSTANCE, entry)) {
        addFolder(entry, group, root, depth + 1);
      } else {
        session.note(entry + ": passed over; name it on its own if it holds data");
      }
    }
  }

  private static boolean isDataFile(Path entry) {
    return Files.isRegularFile(entry) && matches(DATA_NAME, entry);
  }

  private static boolean matches(Pattern pattern, Path entry) {
    return pattern.matcher(String.valueOf(entry.getFileName())).matches();
  }

  private void addFile(Path path, FileGroup group, @Nullable Path root) throws IOException {
    if (!Files.isReadable(path)) {
      throw new InputException(path, "permission to read it is denied", "Check its permissions.");
    }
    // Groups may share a header, but a file named twice would double its edges.
    if (seen.add(path.toRealPath()) || group.kind() != Kind.ANY) {
      add(path, Content.of(path), group, root);
    }
  }

  private void add(Path path, Content content, FileGroup group, @Nullable Path root)
      throws IOException {
    try (InputStream bytes = content.open()) {
      if (!new String(bytes.readNBytes(Archive.MAGIC.length()), ISO_8859_1).equals(Archive.MAGIC)) {
        found.add(new Found(open(path, content), group, root));
        return;
      }
    }
    Map<Path, Content> members =
        session.hold(new Archive(path, content, session.options())).files(content.size());
    members
        .keySet()
        .removeIf(name -> matches(CLUTTER, name) || name.toString().contains("__MACOSX"));
    members.forEach(
        (name, member) -> {
          if (members.size() == 1 || matches(DATA_NAME, name)) {
            found.add(new Found(open(name, member), group, path));
          } else {
            session.note(name + ": passed over; unpack it and name it if it holds data");
          }
        });
  }

  private InputFile open(Path path, Content content) {
    String stage = "Reading " + path.getFileName();
    return new InputFile(
        path, content, session, done -> session.report(stage, done, content.size()));
  }
}
