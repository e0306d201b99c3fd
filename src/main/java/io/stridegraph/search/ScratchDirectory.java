package io.stridegraph.search;

import io.stridegraph.disk.Disk;
import io.stridegraph.disk.DiskFile;
import io.stridegraph.log.StoreDirectory;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.store.BaseDirectory;
import org.apache.lucene.store.BufferedIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.store.OutputStreamIndexOutput;

/** Lucene's files as scratch files, which nobody else sees and which no crash leaves behind. */
final class ScratchDirectory extends BaseDirectory {
  private static final int BUFFER_BYTES = 8192;

  /** A file lives while it has a name or a reader. */
  private static final class File {
    final DiskFile bytes;
    final AtomicInteger uses = new AtomicInteger(1);

    File(DiskFile bytes) {
      this.bytes = bytes;
    }

    void release() throws IOException {
      if (uses.decrementAndGet() == 0) {
        bytes.close();
      }
    }
  }

  private final Disk disk;
  private final Path folder;
  private final Map<String, File> files = new TreeMap<>();
  private long temporaries;

  ScratchDirectory(StoreDirectory store) {
    super(NoLockFactory.INSTANCE);
    disk = store.disk();
    folder = store.isReadOnly() ? Path.of(System.getProperty("java.io.tmpdir")) : store.path();
  }

  private File named(String name) throws NoSuchFileException {
    File file = files.get(name);
    if (file == null) {
      throw new NoSuchFileException(name);
    }
    return file;
  }

  @Override
  public synchronized String[] listAll() {
    return files.keySet().toArray(String[]::new);
  }

  @Override
  public synchronized void deleteFile(String name) throws IOException {
    File file = named(name);
    files.remove(name);
    file.release();
  }

  @Override
  public synchronized long fileLength(String name) throws IOException {
    return named(name).bytes.size();
  }

  @Override
  public synchronized void rename(String from, String to) throws IOException {
    files.put(to, named(from));
    files.remove(from);
  }

  @Override
  public synchronized IndexOutput createTempOutput(String prefix, String suffix, IOContext context)
      throws IOException {
    return createOutput(getTempFileName(prefix, suffix, temporaries++), context);
  }

  @Override
  public synchronized IndexOutput createOutput(String name, IOContext context) throws IOException {
    DiskFile file = disk.openScratch(folder);
    files.put(name, new File(file));
    OutputStream out =
        new OutputStream() {
          private long position;

          @Override
          public void write(int oneByte) throws IOException {
            write(new byte[] {(byte) oneByte}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            file.write(position, bytes, offset, length);
            position += length;
          }
        };
    return new OutputStreamIndexOutput(name, name, out, BUFFER_BYTES);
  }

  @Override
  public synchronized IndexInput openInput(String name, IOContext context) throws IOException {
    File file = named(name);
    long length = file.bytes.size();
    file.uses.incrementAndGet();
    AtomicBoolean closed = new AtomicBoolean();
    return new BufferedIndexInput(name, context) {
      /** Clones share the file, and closing one does nothing. */
      private final IndexInput original = this;

      @Override
      protected void readInternal(ByteBuffer into) throws IOException {
        byte[] bytes = new byte[into.remaining()];
        if (file.bytes.read(getFilePointer(), bytes, 0, bytes.length) < bytes.length) {
          throw new EOFException(name);
        }
        into.put(bytes);
      }

      @Override
      protected void seekInternal(long position) {}

      @Override
      public long length() {
        return length;
      }

      @Override
      public void close() throws IOException {
        if (original.equals(this) && !closed.getAndSet(true)) {
          file.release();
        }
      }
    };
  }

  @Override
  public void sync(Collection<String> names) {}

  @Override
  public void syncMetaData() {}

  @Override
  public Set<String> getPendingDeletions() {
    return Set.of();
  }

  @Override
  public synchronized void close() throws IOException {
    for (String name : listAll()) {
      deleteFile(name);
    }
  }
}
