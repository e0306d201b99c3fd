package io.stridegraph.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.query.gremlin.CompilerStrategy;
import io.stridegraph.query.gremlin.StrideStrategies;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.junit.jupiter.api.Test;

class StrideStrategiesTest {
  @Test
  @SuppressWarnings("unchecked") // TinkerPop's varargs of a generic type.
  void aChangeToACloneOrItsOriginalReachesThatOneAlone() {
    TraversalStrategies original = StrideStrategies.defaults();
    List<TraversalStrategy<?>> before = original.toList();
    TraversalStrategies unchanged = original.clone();

    TraversalStrategies readOnly = original.clone().addStrategies(ReadOnlyStrategy.instance());
    original.removeStrategies(CompilerStrategy.class);

    assertThat(readOnly).contains(ReadOnlyStrategy.instance(), CompilerStrategy.instance());
    assertThat(original).doesNotContain(ReadOnlyStrategy.instance(), CompilerStrategy.instance());
    assertThat(unchanged).containsAll(before).doesNotContain(ReadOnlyStrategy.instance());
    assertThat(unchanged.toList()).isEqualTo(before);
  }
}
