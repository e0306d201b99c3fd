package io.stridegraph.admin;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.check.DirectoryCheck;
import io.stridegraph.admin.check.StoreCheck;
import io.stridegraph.disk.LocalDisk;
import io.stridegraph.structure.GraphContext;
import java.nio.file.Path;

/** Verifies every page and record of a database, and everything that is derived from them. */
public final class Check {
  private Check() {}

  /** Checks the database in a directory, also one too damaged to open. It changes no file. */
  public static CheckReport run(Path directory, Progress progress) {
    return DirectoryCheck.run(LocalDisk.INSTANCE, directory, progress);
  }

  /** Checks the committed state of an open graph, while writers go on. */
  public static CheckReport run(StrideGraph graph, Progress progress) {
    return StoreCheck.run(GraphContext.of(graph).database(), progress);
  }
}
