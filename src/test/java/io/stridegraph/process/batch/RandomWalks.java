package io.stridegraph.process.batch;

import java.util.List;
import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;

/** Seeded traversals over a {@link RandomGraph}, whose answers do not depend on any order. */
final class RandomWalks {
  private static final List<String> KEYS =
      List.of("small", "wide", "real", "word", "unique", "mixed", "many", "nowhere");
  private static final List<String> NUMBER_KEYS =
      List.of("small", "real", "many", "short", "nowhere");
  private static final List<String> SINGLE_KEYS =
      List.of("small", "wide", "real", "word", "unique");

  private final Random random;
  private final int vertices;
  private boolean onEdges;

  private RandomWalks(long seed, int vertices) {
    this.random = new Random(seed);
    this.vertices = vertices;
  }

  static GraphTraversal<?, ?> of(long seed, GraphTraversalSource g, int vertices, int maxHops) {
    RandomWalks walks = new RandomWalks(seed, vertices);
    GraphTraversal<?, ?> walk = walks.start(g);
    walks.walk(walk, walks.random.nextInt(maxHops + 1), true);
    return walks.end(walk);
  }

  private GraphTraversal<?, ?> start(GraphTraversalSource g) {
    int choice = random.nextInt(7);
    onEdges = choice == 0;
    return switch (choice) {
      case 0 -> g.E();
      case 1, 2 -> g.V(id(), id(), id());
      case 3 -> g.V(0L);
      case 4 -> g.V(id(), id()).union(__.identity(), __.both());
      default -> g.V();
    };
  }

  private long id() {
    return random.nextInt(vertices);
  }

  private void walk(GraphTraversal<?, ?> walk, int hops, boolean root) {
    filter(walk, root);
    for (int hop = 0; hop < hops; hop++) {
      Direction direction = pick(List.of(Direction.values()));
      String[] labels = pick(List.of("", "x", "x", "y", "one", "x y", "none")).split(" ");
      labels = labels[0].isEmpty() ? new String[0] : labels;
      if (onEdges) {
        walk.toV(direction);
        onEdges = false;
      } else if (random.nextInt(3) == 0) {
        walk.toE(direction, labels);
        onEdges = true;
        filter(walk, false);
        if (random.nextBoolean()) {
          walk.otherV();
          onEdges = false;
        }
      } else if (root && hop + 1 < hops && random.nextInt(4) == 0) {
        repeatTwice(walk, __.to(direction, labels));
        hop++;
      } else {
        walk.to(direction, labels);
      }
      filter(walk, root);
    }
  }

  @SuppressWarnings("unchecked") // The walk is at vertices.
  private static <E> void repeatTwice(GraphTraversal<?, ?> walk, GraphTraversal<?, E> body) {
    ((GraphTraversal<?, E>) walk).repeat(body).times(2);
  }

  private void filter(GraphTraversal<?, ?> walk, boolean root) {
    switch (random.nextInt(root ? 12 : 9)) {
      case 0, 1 -> walk.has(pick(KEYS), predicate());
      case 2 -> walk.hasLabel(pick(List.of("a", "b", "x")), "y");
      case 3 -> walk.has(pick(KEYS));
      case 4 -> walk.has("word", TextP.endingWith("1"));
      case 9 -> walk.dedup();
      case 10, 11 -> {
        boolean wasOnEdges = onEdges;
        GraphTraversal<?, ?> child = __.identity();
        walk(child, 1, false);
        onEdges = wasOnEdges;
        GraphTraversal<?, ?> unused = random.nextBoolean() ? walk.where(child) : walk.not(child);
      }
      default -> {}
    }
  }

  private P<?> predicate() {
    int bound = random.nextInt(12) - 1;
    Object number =
        pick(List.<Object>of(bound, (long) bound, bound + 0.5, (float) bound, (double) bound));
    return switch (random.nextInt(11)) {
      case 0 -> P.eq(number);
      case 1 -> P.neq(number);
      case 2, 3 -> P.lt(number);
      case 4 -> P.gte(number);
      case 5 -> P.between(number, 8);
      case 6 -> P.not(P.gt(number));
      case 7 -> P.within(number, 3, "w1");
      case 8 -> P.gt("w" + bound);
      case 9 ->
          P.lte(
              pick(
                  List.<Object>of(Double.NaN, Long.MAX_VALUE - 1, -0.0, Double.POSITIVE_INFINITY)));
      default -> P.outside(number, 6);
    };
  }

  private GraphTraversal<?, ?> end(GraphTraversal<?, ?> walk) {
    String single = pick(SINGLE_KEYS);
    return switch (random.nextInt(16)) {
      case 0 -> walk.values(pick(KEYS)).count();
      case 1 -> walk.values(pick(NUMBER_KEYS)).sum();
      case 2 -> walk.values(pick(NUMBER_KEYS)).mean();
      case 3 -> walk.values(single).min();
      case 4 -> walk.values(single).max();
      case 5 -> walk.groupCount().by(random.nextBoolean() ? single : "mixed").unfold();
      case 6 -> walk.groupCount().by(T.label).unfold();
      case 7 -> walk.values(pick(KEYS)).groupCount().unfold();
      case 8 -> walk.dedup().count();
      case 9 -> walk.range(random.nextInt(3), 3 + random.nextInt(200)).count();
      case 10 ->
          walk.order()
              .by(single, random.nextBoolean() ? Order.asc : Order.desc)
              .by("small")
              .limit(1 + random.nextInt(90))
              .values(single);
      case 11 -> walk.values(pick(KEYS));
      case 12 -> walk.dedup().id();
      case 13 -> walk.as("end").select("end").id();
      case 14 -> walk.id();
      default -> walk.count();
    };
  }

  private <V> V pick(List<V> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
