package io.stridegraph.search;

import io.stridegraph.index.SearchOptions;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.lucene912.Lucene912Codec;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MergeScheduler;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.util.IOUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The Lucene files of one index, open to write. One thread directs the work. */
final class IndexFiles implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(IndexFiles.class);
  private static final double MEGABYTE = 1 << 20;

  /** A search of vectors pays for each segment. */
  private static final int SEGMENTS_PER_TIER = 4;

  /** The heap that a merge takes for each vector of its graph. */
  private static final int GRAPH_BYTES_PER_VECTOR = 400;

  // The most threads of a build. Each makes segments of its own.
  static final int TEXT_THREADS = 4;
  private static final int VECTOR_THREADS = 2;

  /** Up to this size, much of the time of a text search goes into starting on each segment. */
  private static final int MAX_DOCUMENTS_AS_ONE_SEGMENT = 1_000_000;

  /** A share of a build. */
  interface Work {
    void run() throws IOException;
  }

  private final boolean ofText;
  private final IndexWriter writer;
  private volatile boolean closing;

  /** Adds to the files in a directory, or replaces them. The memory is for new documents. */
  IndexFiles(
      Directory directory, SearchOptions options, IndexWriterConfig.OpenMode mode, long memoryBytes)
      throws IOException {
    ofText = options instanceof SearchOptions.Text;
    TieredMergePolicy merges = new TieredMergePolicy();
    merges.setSegmentsPerTier(SEGMENTS_PER_TIER);
    merges.setNoCFSRatio(0);
    IndexWriterConfig config;
    if (options instanceof SearchOptions.Vector vectors) {
      double count = 2.0 * memoryBytes / GRAPH_BYTES_PER_VECTOR;
      merges.setMaxMergedSegmentMB(
          count * (Short.BYTES * vectors.dimensions() + Long.SIZE) / MEGABYTE);
      config = new IndexWriterConfig().setCodec(codec(new VectorFormat(() -> closing)));
    } else {
      config = new IndexWriterConfig(Words.of((SearchOptions.Text) options).forIndexing());
    }
    config
        .setOpenMode(mode)
        .setCommitOnClose(false)
        .setUseCompoundFile(false)
        .setRAMBufferSizeMB(memoryBytes / MEGABYTE)
        .setMergePolicy(merges)
        .setMergeScheduler(scheduler());
    writer = new IndexWriter(directory, config);
  }

  /** The directory's lock already keeps other writers out. */
  static Directory mapped(Path folder) throws IOException {
    return new MMapDirectory(folder, NoLockFactory.INSTANCE);
  }

  /** Opens the last commit, and reads all of it against its checksums. */
  static DirectoryReader verified(Directory directory) throws IOException {
    DirectoryReader reader = DirectoryReader.open(directory);
    try {
      for (LeafReaderContext leaf : reader.leaves()) {
        leaf.reader().checkIntegrity();
      }
      return reader;
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(reader);
      throw e;
    }
  }

  private static Codec codec(KnnVectorsFormat vectors) {
    return new Lucene912Codec() {
      @Override
      public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
        return vectors;
      }
    };
  }

  private static MergeScheduler scheduler() {
    ConcurrentMergeScheduler scheduler =
        new ConcurrentMergeScheduler() {
          @Override
          protected void handleMergeException(Throwable failure) {
            // The writer is closed now, so its next use fails, and that is reported.
            LOG.debug("A merge of a search index failed.", failure);
          }
        };
    scheduler.setMaxMergesAndThreads(6, 1);
    scheduler.disableAutoIOThrottle();
    return scheduler;
  }

  IndexWriter writer() {
    return writer;
  }

  /** Runs a share of a build on several threads, the caller's among them, and waits for all. */
  void onEachThread(Work work) {
    IntStream.range(0, ofText ? TEXT_THREADS : VECTOR_THREADS)
        .parallel()
        .forEach(
            thread -> {
              try {
                work.run();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  /** Writes out what the threads hold. A small text index is then merged in the background. */
  void finishBuild() throws IOException {
    onEachThread(writer::flushNextBuffer);
    if (ofText && writer.getDocStats().maxDoc <= MAX_DOCUMENTS_AS_ONE_SEGMENT) {
      writer.forceMerge(1, false);
    }
  }

  /** Makes all documents so far durable, together with their position. */
  void commit(Position position) throws IOException {
    writer.setLiveCommitData(position.toCommitData().entrySet());
    writer.commit();
  }

  /** Drops what was not committed, and does not wait for a merge to finish. */
  @Override
  public void close() throws IOException {
    closing = true;
    writer.close();
  }
}
