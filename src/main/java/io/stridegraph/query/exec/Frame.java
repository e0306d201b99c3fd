package io.stridegraph.query.exec;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the operators of one stream share.
 *
 * @param partitions how many parent rows a child runs for, or zero if the rows are one whole
 * @param loopState in the body of a loop, what stages remember from round to round
 */
record Frame(int partitions, @Nullable Map<Stage, Object> loopState) {
  static final Frame WHOLE = new Frame(0, null);

  static Frame ofChild(int partitions) {
    return new Frame(partitions, null);
  }

  boolean isPartitioned() {
    return partitions > 0;
  }
}
