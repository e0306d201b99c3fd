package io.stridegraph.admin;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.socket.Holder;
import io.stridegraph.config.Settings;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.error.StorageException;
import io.stridegraph.error.StoreLockedException;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.service.StoreInfo;
import io.stridegraph.tx.Database;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.configuration2.Configuration;

/**
 * Gives what {@link StrideGraph#info} does, without opening a graph. If the database is open, it
 * asks the process that holds it.
 */
public final class Info {
  private Info() {}

  public static Map<String, Object> of(Path directory) {
    return of(Settings.of(directory));
  }

  /** Describes the database that {@code stride.directory} names. */
  public static Map<String, Object> of(Configuration configuration) {
    return of(Settings.of(configuration));
  }

  private static Map<String, Object> of(Settings settings) {
    Path path = settings.directory();
    try (StoreDirectory directory = StoreDirectory.lockToInspect(LocalDisk.INSTANCE, path);
        Database database = Database.open(settings, directory, Runnable::run)) {
      return StoreInfo.of(database);
    } catch (StoreLockedException locked) {
      return new Holder(path, locked).info();
    } catch (IOException e) {
      throw new StorageException("Could not unlock " + path + ": " + e.getMessage(), e);
    }
  }
}
