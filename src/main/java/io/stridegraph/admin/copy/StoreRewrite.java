package io.stridegraph.admin.copy;

import io.stridegraph.admin.CompactionReport;
import io.stridegraph.admin.Progress;
import io.stridegraph.bulk.store.Failures;
import io.stridegraph.bulk.store.SnapshotFeed;
import io.stridegraph.bulk.store.Staging;
import io.stridegraph.bulk.store.StoreBuilder;
import io.stridegraph.config.Settings;
import io.stridegraph.disk.Disk;
import io.stridegraph.disk.DiskFile;
import io.stridegraph.error.StorageException;
import io.stridegraph.error.StrideException;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.page.StoreFile;
import io.stridegraph.record.ElementKind;
import io.stridegraph.tx.Database;
import io.stridegraph.tx.GraphView;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;

/** Compacts a database: copies its elements into a new store, which then takes its place. */
public final class StoreRewrite {
  private StoreRewrite() {}

  public static CompactionReport run(Settings settings, Disk disk, Progress progress) {
    if (settings.readOnly()) {
      throw new StrideException("Compaction rewrites the database. Leave out stride.readOnly.");
    }
    Path path = settings.directory();
    try (StoreDirectory directory = StoreDirectory.lock(disk, path, StoreDirectory.Access.WRITE);
        Staging staging = new Staging(directory, Staging.defaultMemoryBytes())) {
      long bytesBefore = sizeOf(disk, path);
      long vertices;
      long edges;
      try (Database database = Database.open(settings, directory, Runnable::run);
          GraphView old = database.view();
          StoreBuilder builder = new StoreBuilder(staging, old, progress)) {
        database.clusterMark().requireStandalone(path);
        builder.limitColumns(
            Arrays.stream(StoreFile.values()).mapToLong(database.store().cache()::pageCount).sum());
        new SnapshotFeed(old, builder, staging.scratch(), progress).run();
        vertices = ElementKind.VERTEX.count().get(old.pages());
        edges = ElementKind.EDGE.count().get(old.pages());
      }
      staging.commit();
      return new CompactionReport(vertices, edges, bytesBefore, sizeOf(disk, path));
    } catch (IOException | UncheckedIOException e) {
      throw new StorageException(
          "Could not compact %s: %s. No data is lost. Compaction needs room for a second copy of the database."
              .formatted(path, Failures.reasonOf(e)),
          e);
    }
  }

  private static long sizeOf(Disk disk, Path directory) throws IOException {
    long bytes = 0;
    for (String name : Staging.storeFiles(disk, directory)) {
      try (DiskFile file = disk.openReadOnly(directory.resolve(name))) {
        bytes += file.size();
      }
    }
    return bytes;
  }
}
