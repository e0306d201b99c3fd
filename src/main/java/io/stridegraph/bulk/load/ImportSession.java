package io.stridegraph.bulk.load;

import io.stridegraph.admin.Progress;
import io.stridegraph.bulk.input.InputException;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.Origin;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.ReadOptions;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one import shares among its readers and its sink. */
public final class ImportSession implements ReadContext {
  private static final int LINE_BITS = 40;
  private static final int MOST_NOTES = 100;

  private final ReadOptions options;
  private final Progress progress;
  private final Set<String> notes = new LinkedHashSet<>();
  private final List<Origin> origins = new ArrayList<>();
  private @Nullable SkippedRows skipped;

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

  @Override
  public void reject(Origin origin, long line, String problem) {
    if (skipped == null) {
      throw new InputException(
          origin.file().at(line), problem, "Use --skip-bad-rows to go on without it.");
    }
    skipped.add(position(origin, line), problem);
  }

  @Override
  public void note(InputFile file, String note) {
    note(file + ": " + note);
  }

  void note(String note) {
    if (notes.size() < MOST_NOTES) {
      notes.add(note);
    }
  }

  public List<String> notes() {
    return List.copyOf(notes);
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
