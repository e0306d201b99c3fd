package io.stridegraph.search;

import com.carrotsearch.hppc.LongArrayList;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.index.SearchOptions;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.page.Snapshot;
import io.stridegraph.record.PropertyValue;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The thread that keeps the files of one index close behind the commits. It reads only durable
 * snapshots, a new one for each step. It ends when the index is dropped or the database closed.
 */
final class Follower {
  private static final Logger LOG = LoggerFactory.getLogger(Follower.class);

  private static final int STEP_ELEMENTS = 256;

  /** The pause gathers changes, since each round makes a segment. */
  private static final Duration PAUSE = Duration.ofMillis(250);

  private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(5);

  /** A crash costs about this much work. */
  private static final Duration COMMIT_INTERVAL = Duration.ofSeconds(10);

  private final SearchIndexes owner;
  private final StoredIndex index;
  private final SearchOptions options;
  private final Path folder;
  private final long sequenceAtStart;
  private final Thread thread = new Thread(this::run, "stride-search");

  // Changed under this, which is notified.
  private volatile @Nullable Published published;
  private volatile @Nullable Throwable failure;
  private volatile boolean stopping;
  private boolean ended;
  private boolean hurried;

  // Guarded by this.
  private @Nullable Baseline lastBaseline;

  // The thread's own.
  private Position position = Position.NONE;
  private Position committed = Position.NONE;
  private long committedAtNanos = System.nanoTime();
  private boolean dropped;

  Follower(SearchIndexes owner, StoredIndex index, long sequenceAtStart) {
    this.owner = owner;
    this.index = index;
    this.sequenceAtStart = sequenceAtStart;
    options = Objects.requireNonNull(index.definition().search());
    folder = owner.folderOf(index);
    thread.setDaemon(true);
  }

  Follower start() {
    thread.start();
    return this;
  }

  private void run() {
    try {
      while (!stopping && !dropped) {
        try {
          follow();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
          fail(e);
        }
      }
    } finally {
      publish(null);
      if (dropped) {
        owner.delete(folder);
      }
      synchronized (this) {
        ended = true;
        notifyAll();
      }
    }
  }

  private void fail(Throwable cause) {
    if (failure == null) {
      LOG.warn(
          "The files of the index '{}' are not being kept up, so its searches slow down: {}",
          index.name(),
          cause.toString());
    }
    synchronized (this) {
      failure = cause;
      notifyAll();
    }
    pause(PAUSE_AFTER_FAILURE);
  }

  private void follow() throws IOException {
    StoreDirectory store = owner.directory();
    boolean canMap =
        store.disk() instanceof LocalDisk && (!store.isReadOnly() || store.disk().exists(folder));
    if (canMap) {
      try (Directory directory = IndexFiles.mapped(folder)) {
        Published stored = stored(directory);
        publish(stored);
        if (!store.isReadOnly()) {
          write(directory, stored);
          return;
        } else if (stored != null) {
          while (!stopping) {
            pause(PAUSE_AFTER_FAILURE);
          }
          return;
        }
      }
    }
    publish(null); // What an attempt that failed had published is of another directory.
    try (Directory directory = new ScratchDirectory(store)) {
      write(directory, null);
    }
  }

  /** What the directory holds, or null if that is nothing of use. */
  private @Nullable Published stored(Directory directory) throws IOException {
    if (!DirectoryReader.indexExists(directory)) {
      return null;
    }
    try {
      DirectoryReader reader = IndexFiles.verified(directory);
      Position at = Position.of(reader.getIndexCommit().getUserData());
      // Files that are ahead were left from another history, as when older store files are put
      // back.
      if (at != null && at.seen() <= Math.max(sequenceAtStart, position.seen())) {
        return new Published(reader, at);
      }
      reader.close();
    } catch (IOException | RuntimeException damage) {
      LOG.warn(
          "The files of the index '{}' cannot be read, and are built again: {}",
          index.name(),
          damage.getMessage());
    }
    return null;
  }

  private void write(Directory directory, @Nullable Published stored) throws IOException {
    if (stored == null) {
      IOUtils.deleteFiles(directory, List.of(directory.listAll()));
      try (Snapshot pages = owner.store().snapshot()) {
        long sequence = owner.sequence(pages, index);
        position = new Position(Math.max(0, sequence), Math.max(0, sequence), 0);
      }
      committed = Position.NONE;
    } else {
      position = stored.position();
      committed = position;
    }
    var mode =
        stored == null ? IndexWriterConfig.OpenMode.CREATE : IndexWriterConfig.OpenMode.APPEND;
    try (IndexFiles files = new IndexFiles(directory, options, mode, owner.memoryBytes())) {
      for (round(files); !stopping && !dropped; round(files)) {
        show(files);
        failure = null;
        if (position.isBuilt()) {
          pause(PAUSE);
        }
      }
      if (!dropped && !position.equals(committed)) {
        files.commit(position);
      }
    }
  }

  /**
   * Takes steps until it has what was committed when it began, or has written a full segment. A
   * first round takes none, so that searches soon have files to go by.
   */
  private void round(IndexFiles files) throws IOException {
    long goal = Long.MAX_VALUE;
    long memoryBytes = 0;
    while (true) {
      try (Snapshot pages = owner.store().snapshot()) {
        long sequence = owner.sequence(pages, index);
        dropped = sequence < 0;
        goal = Math.min(goal, sequence);
        if (dropped
            || stopping
            || published == null
            || (position.isBuilt() && position.sequence() >= goal)) {
          return;
        }
        StoredSource source = owner.source(pages, index);
        position =
            position.isBuilt()
                ? catchUp(files, pages, source, sequence)
                : build(files, source, sequence);
      }
      long before = memoryBytes;
      memoryBytes = files.writer().ramBytesUsed();
      if (memoryBytes < before - before / (2 * IndexFiles.TEXT_THREADS)) {
        return;
      }
    }
  }

  private Position build(IndexFiles files, StoredSource source, long sequence) throws IOException {
    long last = Math.min(source.lastAddress(), position.builtAddress() + STEP_ELEMENTS);
    AtomicLong taken = new AtomicLong(position.builtAddress());
    files.onEachThread(
        () -> {
          for (long address; (address = taken.incrementAndGet()) <= last; ) {
            add(files, source, address);
          }
        });
    if (last < source.lastAddress()) {
      return new Position(position.sequence(), sequence, last);
    }
    files.finishBuild();
    return new Position(position.sequence(), sequence, Position.ALL);
  }

  private void add(IndexFiles files, StoredSource source, long address) throws IOException {
    List<PropertyValue> values;
    synchronized (source) {
      values = source.values(address);
    }
    Document document = Documents.of(options, address, values);
    if (document != null) {
      files.writer().addDocument(document);
    }
  }

  private Position catchUp(IndexFiles files, Snapshot pages, Source source, long sequence)
      throws IOException {
    LongArrayList addresses = new LongArrayList();
    long[] reached = {position.sequence()};
    index
        .changeLog()
        .forEachAfter(
            pages,
            position.sequence(),
            STEP_ELEMENTS,
            (number, address) -> {
              reached[0] = number;
              addresses.add(address);
            });
    for (long address : addresses.toArray()) {
      Documents.update(files.writer(), options, source, address);
    }
    return new Position(reached[0], sequence, Position.ALL);
  }

  /** Gives searches the newest documents and merges, and makes them durable from time to time. */
  private void show(IndexFiles files) throws IOException {
    Published shown = published;
    boolean finishesBuild = position.isBuilt() && !committed.isBuilt();
    boolean changed = !position.equals(committed) || files.writer().hasUncommittedChanges();
    if (finishesBuild
        || (changed && System.nanoTime() - committedAtNanos > COMMIT_INTERVAL.toNanos())) {
      files.commit(position);
      committed = position;
      committedAtNanos = System.nanoTime();
    }
    DirectoryReader newer =
        shown == null
            ? DirectoryReader.open(files.writer())
            : DirectoryReader.openIfChanged(shown.reader(), files.writer());
    if (newer != null) {
      publish(new Published(newer, position));
    } else if (shown != null && !shown.position().equals(position)) {
      shown.reader().incRef();
      publish(new Published(shown.reader(), position));
    }
  }

  private void publish(@Nullable Published next) {
    Published old;
    synchronized (this) {
      old = published;
      published = next;
      remember(null);
      notifyAll();
    }
    if (old != null) {
      IOUtils.closeWhileHandlingException(old.reader()::decRef);
    }
  }

  private synchronized void pause(Duration time) {
    long end = System.nanoTime() + time.toNanos();
    try {
      while (!stopping && !(hurried && failure == null) && System.nanoTime() < end) {
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
    } catch (InterruptedException e) {
      stopping = true;
    }
    hurried = false;
  }

  @Nullable Published published() {
    return published;
  }

  @Nullable Throwable failure() {
    return failure;
  }

  /**
   * Waits until the files pass a test. Returns false if they cannot be kept up, or no longer are.
   */
  boolean await(Predicate<Published> test) throws InterruptedException {
    Published now = published;
    if (now != null && test.test(now)) {
      return true;
    }
    synchronized (this) {
      hurried = true;
      notifyAll();
      while ((now = published) == null || !test.test(now)) {
        boolean frozen =
            now != null
                && owner.directory().isReadOnly()
                && now.reader().directory() instanceof FSDirectory;
        if (ended || failure != null || frozen) {
          return false;
        }
        wait();
      }
      return true;
    }
  }

  /** The published files with a reference to their reader for the caller, or null. */
  synchronized @Nullable Published retain() {
    Published now = published;
    if (now != null) {
      now.reader().incRef();
    }
    return now;
  }

  /**
   * The newest baseline of the published files, retained, if it is of a sequence number or leads to
   * it.
   */
  synchronized @Nullable Baseline shared(long sequence) {
    Baseline last = lastBaseline;
    return last != null
            && (last.sequence() == sequence || last.leadsTo(sequence))
            && last.tryRetain()
        ? last
        : null;
  }

  synchronized void share(Baseline baseline) {
    boolean isNewest = lastBaseline == null || lastBaseline.sequence() < baseline.sequence();
    if (isNewest && baseline.isOf(published) && baseline.tryRetain()) {
      remember(baseline);
    }
  }

  private synchronized void remember(@Nullable Baseline baseline) {
    if (lastBaseline != null) {
      lastBaseline.release();
    }
    lastBaseline = baseline;
  }

  synchronized boolean hasEnded() {
    return ended;
  }

  synchronized void stop() {
    stopping = true;
    notifyAll();
  }

  /** Waits until the files are closed, whether or not the caller is interrupted. */
  synchronized void awaitEnd() {
    boolean interrupted = false;
    while (!ended) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
