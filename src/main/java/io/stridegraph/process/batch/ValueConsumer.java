package io.stridegraph.process.batch;

import io.stridegraph.column.ValueColumn;
import org.jspecify.annotations.Nullable;

/** Takes values, each with the number of traversers that have it. */
interface ValueConsumer {
  void add(@Nullable Object value, long bulk);

  /** Takes a value that is still a code, which may be cheaper than taking the value. */
  default void add(ValueColumn column, long code, long bulk) {
    add(column.value(code), bulk);
  }
}
