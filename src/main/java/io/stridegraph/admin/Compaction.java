package io.stridegraph.admin;

import io.stridegraph.admin.copy.StoreRewrite;
import io.stridegraph.config.Settings;
import io.stridegraph.disk.LocalDisk;
import java.nio.file.Path;
import org.apache.commons.configuration2.Configuration;

/**
 * Rewrites a database that nobody has open, so that the edges which leave a vertex lie together
 * with their properties, and free space goes back to the file system. Ids, variables and indexes
 * stay the same. It needs room for a second copy; a crash leaves the old store or the new one.
 */
public final class Compaction {
  private Compaction() {}

  public static CompactionReport run(Path directory) {
    return run(Settings.of(directory), Progress.NONE);
  }

  /** Compacts the database that {@code stride.directory} names. */
  public static CompactionReport run(Configuration configuration, Progress progress) {
    return run(Settings.of(configuration), progress);
  }

  private static CompactionReport run(Settings settings, Progress progress) {
    return StoreRewrite.run(settings, LocalDisk.INSTANCE, progress);
  }
}
