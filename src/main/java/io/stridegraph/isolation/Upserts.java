package io.stridegraph.isolation;

import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.structure.StrideElement;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.StoreTransaction;
import io.stridegraph.tx.commit.Read;
import io.stridegraph.value.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MergeElementStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;

/** Runs the search of a merge step, and has the commit check just that search. */
final class Upserts {
  /** A search that finds more is no upsert of one element, and is recorded like any other read. */
  private static final int MAX_FOUND = 16;

  private Upserts() {}

  /** Gives a step all that a stock step was told, but its search and its callbacks. */
  @SuppressWarnings({"unchecked", "rawtypes"}) // TinkerPop's getters and setters do not agree.
  static void copyOptions(MergeElementStep stock, MergeElementStep upsert) {
    upsert.setOnCreate(stock.getOnCreateTraversal());
    upsert.setOnMatch(stock.getOnMatchTraversal());
    Map<Object, List<Object>> properties = stock.getProperties();
    properties.forEach((key, values) -> upsert.addProperty(key, values.get(0)));
    TraversalHelper.copyLabels(stock, upsert, false);
  }

  /** Returns what the stock search finds for a map. */
  static <E extends Element> CloseableIterator<E> search(
      Graph graph, ElementKind kind, Map<?, ?> map, Supplier<CloseableIterator<E>> stock) {
    GraphContext context = GraphContext.find(graph);
    // Two elements with one id conflict anyway.
    if (context == null || map.get(T.id) != null) {
      return stock.get();
    }
    StoreTransaction tx = context.current();
    GraphView view = tx.view();
    long outVertex = end(context, view, map.get(Direction.OUT));
    long inVertex = end(context, view, map.get(Direction.IN));
    List<PropertyValue> properties = properties(map);
    if (properties == null || outVertex < 0 || inVertex < 0) {
      return stock.get();
    }

    List<E> found = new ArrayList<>(1);
    boolean serializable = view.recordReads(false);
    try {
      CloseableIterator<E> results = stock.get();
      if (!serializable && results.hasNext()) {
        return results;
      }
      try (results) {
        while (found.size() <= MAX_FOUND && results.hasNext()) {
          found.add(results.next());
        }
      }
    } finally {
      view.recordReads(serializable);
    }

    long[] addresses =
        found.stream().mapToLong(element -> ((StrideElement) element).address()).toArray();
    Read.Match match =
        new Read.Match(kind, (String) map.get(T.label), outVertex, inVertex, properties, addresses);
    return found.size() <= MAX_FOUND && tx.requireSameMatch(match)
        ? CloseableIterator.of(found.iterator())
        : stock.get();
  }

  /** The address of an edge's end: NONE if the search names none, and -1 if it does not exist. */
  private static long end(GraphContext context, GraphView view, @Nullable Object id) {
    if (id == null) {
      return Address.NONE;
    }
    long address = context.find(view, ElementKind.VERTEX, id);
    return address == Address.NONE ? -1 : address;
  }

  /** Returns null if a value cannot be stored, and so cannot be that of a new element either. */
  private static @Nullable List<PropertyValue> properties(Map<?, ?> map) {
    List<PropertyValue> properties = new ArrayList<>(map.size());
    try {
      map.forEach(
          (key, value) -> {
            if (key instanceof String name) {
              properties.add(PropertyValue.plain(name, Values.encode(value)));
            }
          });
    } catch (IllegalArgumentException unstorable) {
      return null;
    }
    properties.sort(Comparator.comparing(PropertyValue::key));
    return properties;
  }
}
