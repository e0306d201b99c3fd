package io.stridegraph.admin;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.check.DirectoryCheck;
import io.stridegraph.admin.check.StoreCheck;
import io.stridegraph.admin.repair.StoreRepair;
import io.stridegraph.admin.socket.Holder;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.error.StoreLockedException;
import io.stridegraph.structure.GraphContext;
import java.nio.file.Path;

/** Verifies every page and record of a database, and everything that is derived from them. */
public final class Check {
  private Check() {}

  /**
   * Checks the database in a directory, also one too damaged to open. It changes no file. If the
   * database is open, the process that holds it does the work, while writers go on.
   */
  public static CheckReport run(Path directory, Progress progress) {
    try {
      return DirectoryCheck.run(LocalDisk.INSTANCE, directory, progress);
    } catch (StoreLockedException locked) {
      return new Holder(directory, locked).check(progress);
    }
  }

  /** Checks the committed state of an open graph, while writers go on. */
  public static CheckReport run(StrideGraph graph, Progress progress) {
    return StoreCheck.run(GraphContext.of(graph).database(), progress);
  }

  /**
   * Checks a database that is not open, and if only derived data is damaged, rebuilds that from the
   * records. Otherwise it changes nothing. It needs room for a second copy of the database, and a
   * crash leaves the old store or the repaired one.
   *
   * @return what was found before the repair; all of it is mended if it is {@linkplain
   *     CheckReport#repairable repairable}
   */
  public static CheckReport repair(Path directory, Progress progress) {
    return StoreRepair.run(LocalDisk.INSTANCE, directory, progress);
  }
}
