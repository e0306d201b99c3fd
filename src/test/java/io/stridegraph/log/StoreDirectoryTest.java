package io.stridegraph.log;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.error.StoreLockedException;
import io.stridegraph.error.StrideException;
import io.stridegraph.error.UnsupportedFormatException;
import io.stridegraph.model.Graphs;
import io.stridegraph.page.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each directory that cannot be opened gets its own error, and is left as it was. */
class StoreDirectoryTest {
  @TempDir Path root;

  private static StrideGraph open(Path directory, String... settings) {
    return Graphs.openWithThreads(LocalDisk.INSTANCE, directory, settings);
  }

  private Path database(String name) {
    try (StrideGraph graph = open(root.resolve(name))) {
      graph.transact(g -> g.addV(name));
    }
    return root.resolve(name);
  }

  private Map<Path, Integer> contents() throws IOException {
    Map<Path, Integer> hashes = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.toList()) {
        hashes.put(path, Files.isRegularFile(path) ? Arrays.hashCode(Files.readAllBytes(path)) : 0);
      }
    }
    return hashes;
  }

  private void assertRefused(Path path, Class<?> type, String message, String... settings)
      throws IOException {
    Map<Path, Integer> before = contents();
    assertThatThrownBy(() -> open(path, settings))
        .isExactlyInstanceOf(type)
        .hasMessageContainingAll(path.toString(), message);
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void anOpenDatabaseIsLockedUnderEveryNameUntilItIsClosed() throws IOException {
    Path path = database("a");
    try (StrideGraph holder = open(path)) {
      assertRefused(path, StoreLockedException.class, "already open");
      assertRefused(path.resolve("../a"), StoreLockedException.class, "locked", "readOnly=true");
      holder.transact(g -> g.addV());
    }
    open(path).close();
  }

  @Test
  void readersShareADatabaseAndKeepAWriterOutUntilTheLastIsClosed() throws IOException {
    Path path = database("a");
    try (StrideGraph last = open(path, "readOnly=true")) {
      open(path, "readOnly=true").close();

      assertRefused(path, StoreLockedException.class, "locked");
      assertThat(last.traversal().V().label().toList()).containsExactly("a");
    }
    open(path).close();
  }

  @Test
  void aForeignDirectoryOrAFileIsRefused() throws IOException {
    Path file = Files.writeString(root.resolve("thesis.txt"), "mine");

    assertRefused(root, StrideException.class, "other files, such as thesis.txt");
    assertRefused(file, StrideException.class, "is a file");
    Files.writeString(root.resolve(ControlFile.NAME), "something else");
    assertRefused(root, StrideException.class, "not written by Stride");
  }

  @Test
  void aMissingDatabaseIsCreatedOnlyIfThatWasAskedFor() throws IOException {
    assertRefused(root.resolve("a"), StrideException.class, "missing", "createIfMissing=false");
    assertRefused(root.resolve("a"), StrideException.class, "missing", "readOnly=true");
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    Path path = database("a");
    byte[] control = Files.readAllBytes(path.resolve(ControlFile.NAME));
    control[Long.BYTES] = 77;
    control[Page.SIZE + Long.BYTES] = 77;
    Files.write(path.resolve(ControlFile.NAME), control);

    assertRefused(path, UnsupportedFormatException.class, "format version 77");
  }

  @Test
  void aFileThatIsForeignShortOrMissingIsNamed() throws IOException {
    Path path = database("a");
    Path vertices = path.resolve("vertices.db");
    byte[] original = Files.readAllBytes(vertices);

    Files.copy(database("b").resolve("vertices.db"), vertices, REPLACE_EXISTING);
    assertRefused(
        path, CorruptStoreException.class, "vertices.db is damaged: it belongs to another");
    Files.write(vertices, Arrays.copyOf(original, original.length - 1));
    assertRefused(path, CorruptStoreException.class, "bytes, expected " + original.length);
    Files.delete(vertices);
    assertRefused(path, CorruptStoreException.class, "vertices.db is damaged: the file is missing");
    Files.delete(path.resolve(ControlFile.NAME));
    assertRefused(path, CorruptStoreException.class, "stride.meta is damaged: the file is missing");
  }
}
