package io.stridegraph.bulk.store;

import io.stridegraph.admin.Progress;
import io.stridegraph.bulk.sort.Scratch;
import io.stridegraph.disk.Disk;
import io.stridegraph.disk.DiskFile;
import io.stridegraph.disk.StoreSwap;
import io.stridegraph.log.StoreDirectory;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The folder in which a database's next store is built. Closing it uncommitted discards it. */
public final class Staging implements Closeable {
  private static final int COPY_BYTES = 1 << 20;

  private final StoreDirectory database;
  private final Disk disk;
  private final Path path;
  private final Scratch scratch;

  /** The memory is for sorting and for tables of ids. */
  public Staging(StoreDirectory database, long memoryBytes) throws IOException {
    this.database = database;
    disk = database.disk();
    path = StoreSwap.begin(disk, database.path());
    scratch = new Scratch(disk, path, memoryBytes);
  }

  /** Half of the heap, which leaves room for pages, rows and the collector. */
  public static long defaultMemoryBytes() {
    return Runtime.getRuntime().maxMemory() / 2;
  }

  public Disk disk() {
    return disk;
  }

  public Path path() {
    return path;
  }

  public Scratch scratch() {
    return scratch;
  }

  /** Starts from a copy of the database, which is closed. */
  public void copyDatabase(Progress progress) throws IOException {
    byte[] buffer = new byte[COPY_BYTES];
    for (String name : storeFiles(disk, database.path())) {
      try (DiskFile from = disk.openReadOnly(database.path().resolve(name));
          DiskFile to = disk.open(path.resolve(name))) {
        long size = from.size();
        for (long position = 0; position < size; position += COPY_BYTES) {
          to.write(position, buffer, 0, from.read(position, buffer, 0, COPY_BYTES));
          progress.update("Copying " + name, position, size);
        }
        to.sync();
      }
    }
  }

  public static List<String> storeFiles(Disk disk, Path directory) throws IOException {
    return disk.list(directory).stream().filter(StoreSwap::isStoreFile).toList();
  }

  /** Locks the staged store, which is whole, so that it can be opened. */
  public StoreDirectory lock() {
    return StoreDirectory.lock(disk, path, StoreDirectory.Access.WRITE);
  }

  /** Makes the staged store the database. Both are closed. */
  public void commit() throws IOException {
    scratch.close();
    StoreSwap.commit(disk, database.path());
  }

  @Override
  public void close() throws IOException {
    scratch.close();
    StoreSwap.recover(disk, database.path());
  }
}
