package io.stridegraph.bulk.load;

import io.stridegraph.admin.Progress;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.Origin;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.ReadOptions;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one import shares among its readers and its sink. */
public final class ImportSession implements ReadContext, Closeable {
  private static final int LINE_BITS = 40;
  private static final int MOST_NOTES = 200;

  private final ReadOptions options;
  private final Progress progress;
  private final Thread owner = Thread.currentThread();
  private final Set<String> notes = new LinkedHashSet<>();
  private final List<Origin> origins = new ArrayList<>();
  private final List<Closeable> resources = new ArrayList<>();
  private @Nullable SkippedRows skipped;
  private boolean hasMoreNotes;

  public ImportSession(ReadOptions options, Progress progress) {
    this.options = options;
    this.progress = progress;
  }

  /** From now on, bad rows go there. Without a place for them, they end the import. */
  void skipInto(@Nullable SkippedRows rows) {
    skipped = rows;
  }

  @Nullable SkippedRows skipped() {
    return skipped;
  }

  @Override
  public ReadOptions options() {
    return options;
  }

  Progress progress() {
    return progress;
  }

  /**
   * Tells the listener how far a file is read. It hears only from the thread that runs the import.
   */
  void report(String stage, long done, long total) {
    if (Thread.currentThread().equals(owner)) {
      progress.update(stage, done, total);
    }
  }

  /** Ends the import with an error, or returns if bad rows are being skipped. */
  void reject(Origin origin, long line, String problem) {
    if (skipped == null) {
      throw InputException.badRow(origin, line, problem);
    }
    skipped.add(position(origin, line), problem);
  }

  @Override
  public void note(InputFile file, String note) {
    note(file + ": " + note);
  }

  synchronized void note(String note) {
    if (notes.size() < MOST_NOTES) {
      notes.add(note);
    } else {
      hasMoreNotes |= !notes.contains(note);
    }
  }

  public synchronized List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    if (hasMoreNotes) {
      all.add(
          "there are more notes than these "
              + MOST_NOTES
              + "; --dry-run with fewer files shows the rest");
    }
    return List.copyOf(all);
  }

  /** Keeps something open until the import ends. */
  <T extends Closeable> T hold(T resource) {
    resources.add(resource);
    return resource;
  }

  @Override
  public void close() throws IOException {
    for (Closeable resource : resources) {
      resource.close();
    }
  }

  /** A row's origin and line as one number, which travels with the row through a sort. */
  long position(Origin origin, long line) {
    int index = origins.lastIndexOf(origin);
    if (index < 0) {
      index = origins.size();
      origins.add(origin);
    }
    return (long) index << LINE_BITS | line;
  }

  Origin originOf(long position) {
    return origins.get((int) (position >>> LINE_BITS));
  }

  static long lineOf(long position) {
    return position & ((1L << LINE_BITS) - 1);
  }
}
