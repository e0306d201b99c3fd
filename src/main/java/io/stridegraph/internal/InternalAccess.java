package io.stridegraph.internal;

import io.stridegraph.StrideGraph;
import io.stridegraph.tx.Database;
import java.lang.reflect.Method;

/** Reaches the private members of {@link StrideGraph} whose types are not public API. */
public final class InternalAccess {
  private InternalAccess() {}

  /** Puts a graph on an open database, which it then owns. */
  public static StrideGraph graphOn(Database database) {
    try {
      Method on = StrideGraph.class.getDeclaredMethod("on", Database.class);
      on.setAccessible(true);
      return (StrideGraph) on.invoke(null, database);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }
}
