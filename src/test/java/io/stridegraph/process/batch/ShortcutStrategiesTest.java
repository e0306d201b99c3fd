package io.stridegraph.process.batch;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.process.strategy.StrideStrategies;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.junit.jupiter.api.Test;

class ShortcutStrategiesTest {
  @Test
  @SuppressWarnings("unchecked") // TinkerPop's varargs of a generic type.
  void aChangeToACloneOrItsOriginalReachesThatOneAlone() {
    TraversalStrategies original = ShortcutStrategies.withBatches(StrideStrategies.defaults());
    List<TraversalStrategy<?>> before = original.toList();
    TraversalStrategies unchanged = original.clone();

    TraversalStrategies readOnly = original.clone().addStrategies(ReadOnlyStrategy.instance());
    original.removeStrategies(BatchStrategy.class);

    assertThat(readOnly).contains(ReadOnlyStrategy.instance(), BatchStrategy.instance());
    assertThat(original).doesNotContain(ReadOnlyStrategy.instance(), BatchStrategy.instance());
    assertThat(unchanged).containsSubsequence(before).doesNotContain(ReadOnlyStrategy.instance());
    assertThat(unchanged.toList()).isEqualTo(before);
  }
}
