package io.stridegraph.internal;

import io.stridegraph.StrideGraph;
import io.stridegraph.tx.Database;

/** What Stride's own server and tests may do with a graph beyond the public API. */
public final class InternalAccess {
  private InternalAccess() {}

  /** Puts a graph on an open database, which it then owns. */
  public static StrideGraph graphOn(Database database) {
    return StrideGraph.open(new OpenDatabase(database));
  }
}
