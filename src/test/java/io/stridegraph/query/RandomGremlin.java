package io.stridegraph.query;

import static org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality.list;
import static org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality.single;

import io.stridegraph.value.AwkwardValues;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/**
 * Makes a change or a query from a seed, the same on any graph. No result depends on the order in
 * which a graph returns its elements.
 *
 * <p>The keys are {@code any} (all types), {@code text}, {@code rank} (mixed types, but with a
 * total order) and, on vertices, the multi-property {@code tags}.
 */
final class RandomGremlin {
  private static final List<String> KEYS = List.of("any", "text", "rank", "rank", "tags");
  private static final List<String> EDGE_LABELS = List.of("x", "x", "y", "z");
  private static final List<Object> NUMBERS = AwkwardValues.numbers();
  private static final List<Object> ANY = AwkwardValues.all();
  private static final List<Object> TEXTS = AwkwardValues.strings();
  private static final List<Object> RANKS =
      List.of(
          0,
          -0.0,
          1,
          1L,
          1.0,
          2,
          2.5f,
          new BigDecimal("2.5"),
          3,
          (byte) 3,
          1L << 40,
          Double.NaN,
          "é",
          true);
  private static final long HUB = 0;

  private final Random random;
  private final GraphTraversalSource g;
  private final List<String> vertexLabels;
  private final int vertexIds;

  RandomGremlin(long seed, GraphTraversalSource g, List<String> vertexLabels, int vertexIds) {
    this.random = new Random(seed);
    this.g = g;
    this.vertexLabels = vertexLabels;
    this.vertexIds = vertexIds;
  }

  GraphTraversal<?, ?> addVertex(long id) {
    return withProperties(g.addV(pick(vertexLabels)).property(T.id, id), true);
  }

  GraphTraversal<?, ?> addEdge(long id) {
    return withProperties(
        g.V(vertexId())
            .as("from")
            .V(vertexId())
            .addE(pick(EDGE_LABELS))
            .from("from")
            .property(T.id, id),
        false);
  }

  GraphTraversal<?, ?> change(long newId) {
    String key = pick(KEYS);
    String edgeKey = edgeKey();
    return switch (random.nextInt(14)) {
      case 0 ->
          g.V(newId % vertexIds)
              .fold()
              .filter(__.not(__.unfold()))
              .addV(pick(vertexLabels))
              .property(T.id, newId % vertexIds);
      case 1 -> g.V(1L + random.nextInt(vertexIds * 2)).drop();
      case 2 -> g.V(vertexId()).properties(key).drop();
      case 3 -> g.V(vertexId()).property(list, "tags", value("tags"));
      case 4 -> g.V().has(key, predicate(key)).property(single, key, value(key));
      case 5 ->
          g.V().has("rank", predicate("rank")).out("y").property(single, "rank", value("rank"));
      case 6 -> g.E().has(edgeKey, value(edgeKey)).hasLabel("y").drop();
      case 7 ->
          g.V(vertexId()).outE("x").has("rank", predicate("rank")).property("rank", value("rank"));
      case 8 -> g.V(vertexId()).inE("z").properties(edgeKey).drop();
      case 9, 10 -> g.V(vertexId()).property(single, key, value(key));
      default -> addEdge(newId);
    };
  }

  GraphTraversal<?, ?> query() {
    return switch (random.nextInt(16)) {
      case 0, 1, 2, 3 -> end(vertices());
      case 4, 5 -> end(filtered(g.E(), false));
      case 6, 7, 8 -> end(filtered(g.V(vertexId()).toE(direction(), edgeLabels()), false));
      case 9 -> end(filtered(vertices().to(direction(), edgeLabels()), true));
      case 10 -> end(filtered(g.V(vertexId(), vertexId()).V(), true));
      case 11 -> end(filtered(vertices().toE(direction(), edgeLabels()), false));
      case 12 -> g.V().local(end(filtered(__.toE(direction(), edgeLabels()), false)));
      case 13 -> g.V().where(__.toE(direction(), edgeLabels()).count().is(countPredicate(1))).id();
      case 14 -> between();
      default ->
          vertices()
              .as("a")
              .to(direction(), edgeLabels())
              .hasLabel(labelPredicate(true))
              .as("b")
              .select("a", "b")
              .by(T.id);
    };
  }

  private GraphTraversal<?, ?> between() {
    GraphTraversal<?, Vertex> from = g.V(vertexId(), vertexId());
    String[] labels = edgeLabels();
    return switch (random.nextInt(16)) {
      case 0 -> end(from.to(direction(), labels).hasId(vertexId(), vertexId()));
      case 1 -> end(filtered(from.outE(labels).where(__.inV().hasId(vertexId())), false));
      case 2 -> end(from.toE(direction(), labels).filter(__.otherV().hasId(vertexId())));
      case 3 -> end(from.toE(direction(), labels).where(__.outV().hasId(vertexId())));
      case 4 -> from.inE(labels).as("e").outV().hasId(vertexId()).select("e").id();
      case 5 -> from.bothE(labels).otherV().hasId(vertexId()).path().by(T.id);
      case 6 -> end(from.outE(labels).where(__.inV().hasId(vertexId()).count().is(0)));
      case 7 -> end(from.outE(labels).not(__.inV().hasId(vertexId())));
      case 8 -> end(from.as("a").V(vertexId()).inE(labels).where(__.outV().as("a")));
      case 9 -> end(from.as("a").V(vertexId()).to(direction(), labels).where(P.eq("a")));
      case 10 -> end(from.as("a").out(labels).as("a").where(P.eq("a")));
      case 11 -> filtered(from.to(direction(), labels), true).path().by(T.id);
      case 12 -> filtered(filtered(from.bothE(labels), false).otherV(), true).path().by(T.id);
      case 13 -> filtered(from.outE(labels).as("e").toV(direction()), true).select("e").id();
      case 14 ->
          from.out(labels)
              .aggregate("near")
              .to(direction(), labels)
              .where(random.nextBoolean() ? P.within("near") : P.without("near"))
              .id();
      default ->
          g.V(HUB)
              .outE("x")
              .limit(1)
              .constant(1)
              .mergeE(Map.of(T.label, "x", Direction.OUT, HUB, Direction.IN, HUB))
              .count();
    };
  }

  private GraphTraversal<?, Vertex> vertices() {
    return filtered(g.V(), true);
  }

  private <E extends Element> GraphTraversal<?, E> filtered(
      GraphTraversal<?, E> traversal, boolean onVertices) {
    if (random.nextBoolean()) {
      traversal.hasLabel(onVertices ? "a" : "x");
    }
    for (int filters = random.nextInt(3); filters > 0; filters--) {
      String key = onVertices ? pick(KEYS) : edgeKey();
      switch (random.nextInt(12)) {
        case 0 -> traversal.hasLabel(labelPredicate(onVertices));
        case 1 ->
            traversal.hasId(random.nextBoolean() ? P.within(vertexId(), -1L) : P.neq(vertexId()));
        case 2 -> traversal.or(__.has(key, predicate(key)), __.has("rank", predicate("rank")));
        case 3 -> traversal.not(__.has(key, predicate(key)));
        case 4 -> traversal.has(key, predicate(key)).has(key, predicate(key));
        case 5, 6 -> traversal.has(key, value(key));
        default -> traversal.has(key, predicate(key));
      }
    }
    return traversal;
  }

  private GraphTraversal<?, ?> end(GraphTraversal<?, ? extends Element> traversal) {
    Order order = random.nextBoolean() ? Order.asc : Order.desc;
    int limit = random.nextInt(6);
    String key = random.nextBoolean() ? "rank" : "text";
    return switch (random.nextInt(9)) {
      case 0, 1 -> traversal.count();
      case 2 -> traversal.range(limit / 2, limit).count();
      case 3 -> traversal.order().by(key, order).by(T.id).range(limit / 2, limit).id().fold();
      case 4 ->
          traversal
              .order()
              .by(key, order)
              .limit(limit)
              .values(key)
              .map(value -> plain(value.get()))
              .fold();
      case 5 -> traversal.groupCount().by(T.label).unfold();
      case 6 -> traversal.order().by(key, order).by("rank").by(T.id).limit(limit).id().fold();
      default -> traversal.id();
    };
  }

  /** Equal numbers of different types tie in an order, so either may be returned. */
  private static Object plain(Object value) {
    return value instanceof Number number ? (Object) number.doubleValue() : value;
  }

  private GraphTraversal<?, ?> withProperties(GraphTraversal<?, ?> element, boolean isVertex) {
    for (String key : List.of("any", "text", "rank")) {
      if (random.nextInt(5) > 0) {
        element.property(key, value(key));
      }
    }
    for (int tags = isVertex ? random.nextInt(4) : 0; tags > 0; tags--) {
      element.property(list, "tags", value("tags"));
    }
    return element;
  }

  private P<?> predicate(String key) {
    if (key.equals("text") && random.nextInt(3) == 0) {
      String text = (String) value(key);
      return TextP.startingWith(text.substring(0, random.nextInt(text.length() + 1)));
    }
    P<Object> predicate = predicate(key, 2);
    // At V(), the reference splits an and() in two, and then lets each half match another value.
    return key.equals("tags") && predicate instanceof AndP
        ? predicate.or(P.within(List.of()))
        : predicate;
  }

  private P<Object> predicate(String key, int depth) {
    return switch (random.nextInt(depth == 0 ? 10 : 13)) {
      case 0 -> P.eq(value(key));
      case 1 -> P.neq(value(key));
      case 2 -> P.lt(value(key));
      case 3 -> P.lte(value(key));
      case 4 -> P.gt(value(key));
      case 5 -> P.gte(value(key));
      case 6 -> P.within(Stream.generate(() -> value(key)).limit(random.nextInt(5)).toList());
      case 7 -> P.without(value(key), value(key));
      case 8 -> P.between(value(key), value(key));
      case 9 -> P.outside(value(key), value(key));
      case 10 -> P.not(predicate(key, depth - 1));
      case 11 -> predicate(key, depth - 1).and(predicate(key, depth - 1));
      default -> predicate(key, depth - 1).or(predicate(key, depth - 1));
    };
  }

  private P<Object> countPredicate(int depth) {
    Object bound =
        pick(List.<Object>of(-1, -0.5, 0, 0.5, 1, 2L, 3, 5.0, Double.NaN, Long.MAX_VALUE, "2"));
    return switch (random.nextInt(depth == 0 ? 8 : 12)) {
      case 0 -> P.eq(bound);
      case 1 -> P.neq(bound);
      case 2 -> P.lt(bound);
      case 3 -> P.lte(bound);
      case 4 -> P.gt(bound);
      case 5 -> P.gte(bound);
      case 6 -> P.within(bound, 1);
      case 7 -> P.without(bound, 0);
      case 8, 9 -> P.not(countPredicate(0));
      case 10 -> countPredicate(0).and(countPredicate(0));
      default -> countPredicate(0).or(countPredicate(0));
    };
  }

  private P<String> labelPredicate(boolean onVertices) {
    List<String> labels = onVertices ? List.of("a", "b", "c", "x") : List.of("x", "y", "z", "a");
    return switch (random.nextInt(4)) {
      case 0 -> P.eq(pick(labels));
      case 1 -> P.neq(pick(labels));
      // After hasLabel('x'), the reference takes within('x', 'y') on edges to widen the filter.
      case 2 ->
          onVertices
              ? P.within(pick(labels), pick(labels))
              : P.eq("y").or(P.eq(pick(List.of("x", "z"))));
      default -> P.gt(pick(labels));
    };
  }

  private Object value(String key) {
    return switch (key) {
      case "any" -> pick(random.nextBoolean() ? NUMBERS : ANY);
      case "text" -> pick(TEXTS);
      default -> pick(RANKS);
    };
  }

  private String edgeKey() {
    return pick(KEYS.subList(0, KEYS.size() - 1));
  }

  private String[] edgeLabels() {
    return pick(List.of("x", "x", "x", "y", "x,y", "x,z,w", ""))
        .lines()
        .flatMap(labels -> Stream.of(labels.split(",")))
        .toArray(String[]::new);
  }

  private Direction direction() {
    return pick(List.of(Direction.OUT, Direction.IN, Direction.BOTH));
  }

  private long vertexId() {
    return random.nextInt(3) == 0 ? HUB : random.nextInt(vertexIds);
  }

  private <V> V pick(List<V> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
