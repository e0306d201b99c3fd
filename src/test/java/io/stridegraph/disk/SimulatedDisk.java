package io.stridegraph.disk;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A disk in memory that keeps no promise beyond those of {@link Disk}, and is replayable from a
 * seed. A crash does not stop it: it yields the disk that the next process would find, so that one
 * run of a workload gives every crash point.
 */
public final class SimulatedDisk implements Disk {
  /** What a hook is told about. */
  public enum Operation {
    READ,
    WRITE,
    SYNC,
    /** Creating, renaming or deleting. */
    NAME,
    /** Reading or writing a scratch file. */
    SCRATCH
  }

  /** Runs before each operation, which fails if the hook throws. */
  public interface Hook {
    Hook NONE = (operation, path) -> {};

    void before(Operation operation, Path path) throws IOException;
  }

  private final SimulatedNames names;
  private final Random random;
  private final Set<Path> locks = new HashSet<>();
  private final List<SimulatedFile> scratchFiles = new ArrayList<>();
  private volatile Hook hook = Hook.NONE;
  private Predicate<Path> ignoredSyncs = path -> false;
  private long capacityBytes = Long.MAX_VALUE;
  private int openFiles;

  public SimulatedDisk(long seed) {
    this(new SimulatedNames(), seed);
  }

  private SimulatedDisk(SimulatedNames names, long seed) {
    this.names = names;
    random = new Random(seed);
  }

  /** Unsynced writes are dropped, torn and reordered; unsynced growth and names may be lost. */
  public synchronized SimulatedDisk afterPowerLoss() {
    return new SimulatedDisk(names.afterPowerLoss(random), random.nextLong());
  }

  /** The process is gone, but the system still holds what it wrote, synced or not. */
  public synchronized SimulatedDisk afterKill() {
    return new SimulatedDisk(names.copy(), random.nextLong());
  }

  public void setHook(Hook newHook) {
    hook = newHook;
  }

  /** Makes the syncs of some files do nothing, as if they had been taken out of the code. */
  public synchronized void ignoreSyncs(Predicate<Path> files) {
    ignoredSyncs = files;
  }

  /** Lets the files grow by only so much more. */
  public synchronized void leaveFree(long bytes) {
    capacityBytes = usedBytes() + bytes;
  }

  public synchronized void makeRoom() {
    capacityBytes = Long.MAX_VALUE;
  }

  public synchronized long usedBytes() {
    return names.usedBytes() + scratchFiles.stream().mapToLong(SimulatedFile::size).sum();
  }

  public synchronized int openFiles() {
    return openFiles;
  }

  /** Damages one byte, as a failing medium does. */
  public void flipByte(Path path, long position) throws IOException {
    try (DiskFile file = open(path)) {
      byte[] one = new byte[1];
      file.read(position, one, 0, 1);
      one[0] ^= 0x55;
      file.write(position, one, 0, 1);
      file.sync();
    }
  }

  @Override
  public synchronized DiskFile open(Path file) throws IOException {
    if (!exists(file)) {
      hook.before(Operation.NAME, file);
      names.set(file, new SimulatedFile());
    }
    return new Handle(file, existing(file), Mode.WRITE);
  }

  @Override
  public synchronized DiskFile openReadOnly(Path file) throws IOException {
    return new Handle(file, existing(file), Mode.READ);
  }

  private SimulatedFile existing(Path path) throws IOException {
    if (names.find(path) instanceof SimulatedFile file) {
      return file;
    }
    throw new NoSuchFileException(path.toString());
  }

  @Override
  public synchronized DiskFile openScratch(Path directory) throws IOException {
    hook.before(Operation.SCRATCH, directory);
    SimulatedFile file = new SimulatedFile();
    scratchFiles.add(file);
    return new Handle(directory, file, Mode.SCRATCH);
  }

  @Override
  public synchronized boolean exists(Path path) {
    return names.find(path) != null;
  }

  @Override
  public synchronized boolean isDirectory(Path path) {
    return names.find(path) instanceof Integer;
  }

  @Override
  public synchronized List<String> list(Path directory) throws IOException {
    return names.list(directory);
  }

  @Override
  public synchronized void createDirectory(Path directory) throws IOException {
    if (exists(directory)) {
      throw new FileAlreadyExistsException(directory.toString());
    }
    hook.before(Operation.NAME, directory);
    names.set(directory, names.newDirectory());
  }

  @Override
  public synchronized void rename(Path from, Path to) throws IOException {
    hook.before(Operation.NAME, from);
    names.rename(from, to);
  }

  @Override
  public synchronized void delete(Path path) throws IOException {
    if (isDirectory(path) && !list(path).isEmpty()) {
      throw new DirectoryNotEmptyException(path.toString());
    }
    if (exists(path)) {
      hook.before(Operation.NAME, path);
      names.set(path, null);
    }
  }

  @Override
  public synchronized void syncDirectory(Path directory) throws IOException {
    hook.before(Operation.SYNC, directory);
    names.sync(directory);
  }

  @Override
  public synchronized Closeable tryLock(Path file, boolean shared) throws IOException {
    (shared ? openReadOnly(file) : open(file)).close();
    return locks.add(file) ? () -> unlock(file) : null;
  }

  private synchronized void unlock(Path file) {
    locks.remove(file);
  }

  private enum Mode {
    READ,
    WRITE,
    SCRATCH
  }

  /** Calls the hook outside the disk's lock, so that a hook may hold one thread up. */
  private final class Handle implements DiskFile {
    private final Path path;
    private final SimulatedFile file;
    private final Mode mode;
    private volatile boolean closed;

    Handle(Path path, SimulatedFile file, Mode mode) {
      this.path = path;
      this.file = file;
      this.mode = mode;
      openFiles++;
    }

    private void before(Operation operation) throws IOException {
      if (closed || (mode == Mode.READ && operation == Operation.WRITE)) {
        throw new IOException("Bad file descriptor");
      }
      hook.before(mode == Mode.SCRATCH ? Operation.SCRATCH : operation, path);
    }

    @Override
    public int read(long position, byte[] into, int offset, int length) throws IOException {
      before(Operation.READ);
      synchronized (SimulatedDisk.this) {
        return file.read(Math.toIntExact(position), into, offset, length);
      }
    }

    @Override
    public void write(long position, byte[] from, int offset, int length) throws IOException {
      try {
        before(Operation.WRITE);
      } catch (IOException e) {
        if (!closed && mode != Mode.READ && length > 0) {
          put(position, from, offset, random.nextInt(length));
        }
        throw e;
      }
      put(position, from, offset, length);
    }

    private void put(long position, byte[] from, int offset, int length) throws IOException {
      synchronized (SimulatedDisk.this) {
        long fits = length;
        if (capacityBytes != Long.MAX_VALUE) {
          long free = Math.max(0, capacityBytes - usedBytes());
          fits = Math.max(0, Math.min(length, file.size() + free - position));
        }
        file.write(Math.toIntExact(position), from, offset, (int) fits, mode == Mode.WRITE);
        if (fits < length) {
          throw new IOException("No space left on device");
        }
      }
    }

    @Override
    public long size() {
      synchronized (SimulatedDisk.this) {
        return file.size();
      }
    }

    @Override
    public void truncate(long size) throws IOException {
      if (size < size()) {
        before(Operation.WRITE);
        synchronized (SimulatedDisk.this) {
          file.truncate((int) size);
        }
      }
    }

    @Override
    public void sync() throws IOException {
      try {
        before(Operation.SYNC);
      } catch (IOException e) {
        synchronized (SimulatedDisk.this) {
          file.failSync(random);
        }
        throw e;
      }
      synchronized (SimulatedDisk.this) {
        if (!ignoredSyncs.test(path)) {
          file.sync();
        }
      }
    }

    @Override
    public void close() {
      synchronized (SimulatedDisk.this) {
        openFiles -= closed ? 0 : 1;
        closed = true;
        scratchFiles.remove(file);
      }
    }
  }
}
