package io.stridegraph.search;

import io.stridegraph.index.SearchOptions;
import io.stridegraph.log.StoreDirectory;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.NRTCachingDirectory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** A short-lived text index of stale elements. It is filled by one thread. */
final class Overlay implements Closeable {
  private static final long MEMORY_BYTES = 16 << 20;

  private final SearchOptions options;
  private final Directory directory;
  private final IndexFiles files;
  private @Nullable DirectoryReader reader;

  /** Small segments stay in memory, up to a bound, and the rest goes to scratch files. */
  Overlay(StoreDirectory store, SearchOptions options) throws IOException {
    this.options = options;
    double megabytes = MEMORY_BYTES >> 20;
    directory =
        new NRTCachingDirectory(new ScratchDirectory(store), megabytes, megabytes) {
          @Override
          protected boolean doCacheWrite(String name, IOContext context) {
            boolean sizeUnknown = context.mergeInfo == null && context.flushInfo == null;
            return sizeUnknown ? ramBytesUsed() < MEMORY_BYTES : super.doCacheWrite(name, context);
          }
        };
    files = new IndexFiles(directory, options, IndexWriterConfig.OpenMode.CREATE, MEMORY_BYTES);
  }

  void update(Source source, long address) throws IOException {
    TopHits.stopIfInterrupted();
    Documents.update(files.writer(), options, source, address);
  }

  /** All updates so far. The segments of an earlier call may no longer be used. */
  List<Segment> segments() throws IOException {
    DirectoryReader newest = DirectoryReader.open(files.writer());
    IOUtils.close(reader);
    reader = newest;
    return Segment.of(newest);
  }

  @Override
  public void close() {
    IOUtils.closeWhileHandlingException(reader, files, directory);
  }
}
