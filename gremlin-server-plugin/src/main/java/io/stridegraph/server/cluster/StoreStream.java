package io.stridegraph.server.cluster;

import io.stridegraph.disk.StoreSwap;
import io.stridegraph.log.NewStoreWriter;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.Snapshot;
import io.stridegraph.page.StoreFile;
import io.stridegraph.record.ClusterMark;
import io.stridegraph.tx.Database;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.apache.ratis.thirdparty.com.google.common.hash.Hasher;
import org.apache.ratis.thirdparty.com.google.common.hash.Hashing;

/**
 * One snapshot of a store as a stream of chunks. A chunk is a file's ordinal, the number of its
 * first page, the bodies of consecutive pages, and a CRC-32C of all that.
 */
final class StoreStream {
  /** The digest of a store that has never been written to. */
  static final String EMPTY = "empty";

  private static final int PAGES_PER_CHUNK = 128;
  private static final int HEADER_BYTES = Byte.BYTES + Integer.BYTES;
  private static final int CHECKSUM_BYTES = Integer.BYTES;
  private static final long WRITER_MEMORY_BYTES = 8 << 20;
  private static final byte[] BLANK = new byte[Page.SIZE];

  /** Each member builds these for itself, so they differ between equal graphs. */
  private static final Set<StoreFile> LOCAL_FILES =
      EnumSet.of(StoreFile.COLUMN_RANGES, StoreFile.COLUMNS);

  private StoreStream() {}

  static void send(Database database, PageReader pages, Consumer<byte[]> out) {
    for (StoreFile file : StoreFile.values()) {
      int end = database.store().cache().pageCount(file);
      for (int first = Page.FIRST; first < end; first += PAGES_PER_CHUNK) {
        int count = Math.min(PAGES_PER_CHUNK, end - first);
        ByteBuffer chunk =
            ByteBuffer.allocate(HEADER_BYTES + count * Page.BODY_SIZE + CHECKSUM_BYTES);
        chunk.put((byte) file.ordinal()).putInt(first);
        for (int page = first; page < first + count; page++) {
          chunk.put(pages.read(file, page), Page.BODY, Page.BODY_SIZE);
        }
        out.accept(chunk.putInt(checksum(chunk.array())).array());
      }
    }
  }

  /** Builds the copy in the directory's staging folder, for {@link StoreSwap#commit}. */
  static ClusterMark stage(StoreDirectory directory, Iterator<byte[]> chunks) throws IOException {
    try (NewStoreWriter store =
        new NewStoreWriter(
            directory.disk(),
            StoreSwap.begin(directory.disk(), directory.path()),
            WRITER_MEMORY_BYTES)) {
      while (chunks.hasNext()) {
        ByteBuffer chunk = ByteBuffer.wrap(chunks.next());
        if (chunk.getInt(chunk.limit() - CHECKSUM_BYTES) != checksum(chunk.array())) {
          throw new IOException("a part of it was damaged on the way");
        }
        StoreFile file = StoreFile.values()[chunk.get()];
        for (int page = chunk.getInt(); chunk.remaining() > CHECKSUM_BYTES; page++) {
          chunk.get(store.write(file, page), Page.BODY, Page.BODY_SIZE);
        }
      }
      ClusterMark mark = ClusterMark.read(store);
      store.finish();
      return mark;
    }
  }

  /** Is the same for a store, its copies and its backups. It reads the whole store. */
  static String digest(Database database) {
    Hasher digest = Hashing.sha256().newHasher();
    boolean empty = true;
    try (Snapshot pages = database.store().snapshot()) {
      for (StoreFile file : EnumSet.complementOf(EnumSet.copyOf(LOCAL_FILES))) {
        int end = database.store().cache().pageCount(file);
        for (int page = Page.FIRST; page < end; page++) {
          if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
          }
          byte[] bytes = pages.read(file, page);
          if (!Arrays.equals(bytes, Page.BODY, Page.SIZE, BLANK, Page.BODY, Page.SIZE)) {
            digest.putInt(file.ordinal()).putInt(page).putBytes(bytes, Page.BODY, Page.BODY_SIZE);
            empty = false;
          }
        }
      }
    }
    return empty ? EMPTY : digest.hash().toString();
  }

  private static int checksum(byte[] chunk) {
    CRC32C checksum = new CRC32C();
    checksum.update(chunk, 0, chunk.length - CHECKSUM_BYTES);
    return (int) checksum.getValue();
  }
}
