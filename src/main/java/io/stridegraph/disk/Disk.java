package io.stridegraph.disk;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that Stride asks of a file system. No method reacts to a thread's interrupt.
 *
 * <p>Creating, renaming and deleting are durable only after {@link #syncDirectory} of the directory
 * that holds the name.
 */
public interface Disk {
  /** Opens a file to read and write, and creates it if it is missing. */
  DiskFile open(Path file) throws IOException;

  DiskFile openReadOnly(Path file) throws IOException;

  /** Opens a new file that nobody else sees and that is gone once closed or after a crash. */
  DiskFile openScratch(Path directory) throws IOException;

  boolean exists(Path path);

  boolean isDirectory(Path path);

  /** The names in a directory, sorted. */
  List<String> list(Path directory) throws IOException;

  /** Creates one directory, whose parent exists. */
  void createDirectory(Path directory) throws IOException;

  /** Renames a file or a directory in one step, replacing a file of the new name. */
  void rename(Path from, Path to) throws IOException;

  /** Deletes a file or an empty directory, if it exists. */
  void delete(Path path) throws IOException;

  void syncDirectory(Path directory) throws IOException;

  /**
   * Locks a file against other processes and other callers, or returns null if it is taken. An
   * exclusive lock creates the file. A shared lock writes nothing, and needs the file to exist.
   */
  @Nullable Closeable tryLock(Path file, boolean shared) throws IOException;
}
