package io.stridegraph.query.plan;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A function that a plan calls row by row.
 *
 * @param bodies makes a body for each thread and run, so that a body may keep state
 * @param usesTransaction whether it reads the graph through handles, which only the caller's thread
 *     can do
 */
public record RowFunction(String name, Supplier<Body> bodies, boolean usesTransaction) {
  /** Stands for an absent argument or result. */
  public static final Object ABSENT = new Object();

  /** Must not keep the array that it is given. */
  public interface Body {
    @Nullable Object apply(@Nullable Object[] arguments);
  }

  /** A function that has no state and looks at nothing but its arguments. */
  public static RowFunction pure(String name, Body body) {
    return new RowFunction(name, () -> body, false);
  }
}
