package io.stridegraph.disk;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The machine's own file system. */
public final class LocalDisk implements Disk {
  public static final LocalDisk INSTANCE = new LocalDisk();

  private static final boolean WINDOWS = System.getProperty("os.name").startsWith("Windows");

  private final LocalLocks locks = new LocalLocks();

  private LocalDisk() {}

  @Override
  public DiskFile open(Path file) throws IOException {
    return new LocalFile(file, true);
  }

  @Override
  public DiskFile openReadOnly(Path file) throws IOException {
    return new LocalFile(file, false);
  }

  @Override
  public DiskFile openScratch(Path directory) throws IOException {
    Path file = Files.createTempFile(directory, "stride-", ".scratch");
    LocalFile scratch = new LocalFile(file, true);
    scratch.deleteWhenClosed();
    return scratch;
  }

  @Override
  public boolean exists(Path path) {
    return Files.exists(path);
  }

  @Override
  public boolean isDirectory(Path path) {
    return Files.isDirectory(path);
  }

  @Override
  public List<String> list(Path directory) throws IOException {
    try (Stream<Path> entries = Files.list(directory)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  @Override
  public void createDirectory(Path directory) throws IOException {
    Files.createDirectory(directory);
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(Path path) throws IOException {
    Files.deleteIfExists(path);
  }

  @Override
  public void syncDirectory(Path directory) throws IOException {
    if (WINDOWS) {
      return; // Java cannot open a directory there.
    }
    try (var channel = AsynchronousFileChannel.open(directory, StandardOpenOption.READ)) {
      channel.force(true);
    }
  }

  @Override
  public @Nullable Closeable tryLock(Path file, boolean shared) throws IOException {
    return locks.tryLock(file, shared);
  }
}
