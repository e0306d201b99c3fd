package io.stridegraph.history;

import io.stridegraph.history.Attempt.Append;
import io.stridegraph.history.Attempt.Read;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;

/**
 * The lists of a history, as Gremlin. By its key, a list is on a vertex that is found by its id, on
 * one that is found through an index that is not unique, or on an edge between two hubs. The first
 * append makes the element with an upsert, so a read before it is a read of an absence.
 */
public final class Lists {
  private static final int HUBS = 64;

  private Lists() {}

  public static void prepare(GraphTraversalSource g) {
    for (int hub = 0; hub < HUBS; hub++) {
      g.mergeV(Map.of(T.id, hub(hub))).iterate();
    }
  }

  public static void createIndex(GraphTraversalSource g) {
    g.call("stride.index.create", Map.of("on", "vertex", "label", "list", "keys", List.of("key")))
        .iterate();
  }

  static void append(GraphTraversalSource g, Append append) {
    int key = append.key();
    GraphTraversal<?, ?> element =
        switch (key % 3) {
          case 0 -> g.mergeV(Map.of(T.id, "list" + key));
          case 1 -> g.mergeV(Map.of(T.label, "list", "key", key));
          default ->
              g.mergeE(
                  Map.of(
                      T.label,
                      "list",
                      Direction.OUT,
                      hub(key),
                      Direction.IN,
                      hub(key / HUBS),
                      "key",
                      key));
        };
    element
        .property(
            "items",
            __.<Object, String>coalesce(__.values("items"), __.constant(""))
                .concat(append.value() + " "))
        .iterate();
  }

  static Read read(GraphTraversalSource g, int key) {
    GraphTraversal<?, ?> elements =
        switch (key % 3) {
          case 0 -> g.V("list" + key);
          case 1 -> g.V().has("list", "key", key);
          default -> g.V(hub(key)).outE("list").has("key", key);
        };
    return new Read(
        key,
        elements.<String>values("items").toList().stream()
            .map(items -> Pattern.compile(" ").splitAsStream(items).map(Integer::valueOf).toList())
            .toList());
  }

  private static String hub(int number) {
    return "hub" + number % HUBS;
  }
}
