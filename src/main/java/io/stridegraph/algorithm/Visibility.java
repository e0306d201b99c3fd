package io.stridegraph.algorithm;

import io.stridegraph.record.AddressSet;
import io.stridegraph.record.ElementKind;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.GraphView;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalUtil;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/**
 * The elements that a traversal's Partition and Subgraph strategies let it see. Those strategies
 * filter after the standard steps only, so a service has to ask for itself.
 */
public final class Visibility {
  static final Visibility ALL = new Visibility(address -> true, address -> true);

  private final LongPredicate vertices;
  private final LongPredicate edges;

  private Visibility(LongPredicate vertices, LongPredicate edges) {
    this.vertices = vertices;
    this.edges = edges;
  }

  public static Visibility of(
      Traversal.Admin<?, ?> traversal, GraphContext context, GraphView view) {
    TraversalStrategies strategies = TraversalHelper.getRootTraversal(traversal).getStrategies();
    PartitionStrategy partition = strategies.getStrategy(PartitionStrategy.class).orElse(null);
    SubgraphStrategy subgraph = strategies.getStrategy(SubgraphStrategy.class).orElse(null);
    if (partition == null && subgraph == null) {
      return ALL;
    }
    Predicate<Element> vertexTest =
        inPartition(partition)
            .and(passing(subgraph == null ? null : subgraph.getVertexCriterion()));
    Predicate<Element> edgeTest =
        inPartition(partition).and(passing(subgraph == null ? null : subgraph.getEdgeCriterion()));
    return new Visibility(
        remembered(address -> vertexTest.test(context.vertex(view, address))),
        remembered(address -> edgeTest.test(context.edge(view, address))));
  }

  /**
   * The test for a service that picks elements by the values of some keys, or null if all pass. An
   * element passes only if none of those values is hidden, and an edge only as {@code g.E()} would
   * give it.
   */
  public static @Nullable LongPredicate ofValues(
      Traversal.Admin<?, ?> traversal,
      GraphContext context,
      GraphView view,
      ElementKind kind,
      List<String> keys) {
    Visibility elements = of(traversal, context, view);
    if (elements == ALL) {
      return null;
    }
    TraversalStrategies strategies = TraversalHelper.getRootTraversal(traversal).getStrategies();
    PartitionStrategy partition = strategies.getStrategy(PartitionStrategy.class).orElse(null);
    SubgraphStrategy subgraph = strategies.getStrategy(SubgraphStrategy.class).orElse(null);
    if (kind == ElementKind.EDGE) {
      Predicate<Element> end =
          passing(
              subgraph != null
                      && subgraph
                          .getConfiguration()
                          .getBoolean(SubgraphStrategy.CHECK_ADJACENT_VERTICES)
                  ? subgraph.getVertexCriterion()
                  : null);
      return address ->
          elements.hasEdge(address)
              && IteratorUtils.allMatch(context.edge(view, address).bothVertices(), end::test);
    }
    Predicate<Element> value =
        inPartition(partition != null && partition.isIncludeMetaProperties() ? partition : null)
            .and(passing(subgraph == null ? null : subgraph.getVertexPropertyCriterion()));
    String[] names = keys.toArray(String[]::new);
    boolean hidesValues =
        (partition != null && partition.isIncludeMetaProperties())
            || (subgraph != null && subgraph.getVertexPropertyCriterion() != null);
    return address ->
        elements.hasVertex(address)
            && (!hidesValues
                || IteratorUtils.allMatch(
                    context.vertex(view, address).properties(names), value::test));
  }

  public boolean hasVertex(long address) {
    return vertices.test(address);
  }

  boolean hasEdge(long address) {
    return edges.test(address);
  }

  private static Predicate<Element> inPartition(@Nullable PartitionStrategy partition) {
    return element ->
        partition == null
            || IteratorUtils.anyMatch(
                element.values(partition.getPartitionKey()),
                value -> value != null && partition.getReadPartitions().contains(value));
  }

  @SuppressWarnings("unchecked") // A criterion is given the kind of element that it is for.
  private static Predicate<Element> passing(@Nullable Traversal<?, ?> criterion) {
    if (criterion == null) {
      return element -> true;
    }
    Traversal.Admin<Element, ?> own = (Traversal.Admin<Element, ?>) criterion.asAdmin().clone();
    return element -> TraversalUtil.test(element, own);
  }

  private static LongPredicate remembered(LongPredicate test) {
    AddressSet asked = new AddressSet();
    AddressSet passed = new AddressSet();
    return address ->
        asked.add(address) ? test.test(address) && passed.add(address) : passed.contains(address);
  }
}
