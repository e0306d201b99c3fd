package io.stridegraph.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Makes the scripts that build and change a small graph with a hub, multi-properties and mixed
 * types.
 */
final class RandomData {
  static final List<String> INDEXES =
      List.of(
          "vertex a name",
          "vertex - rank",
          "vertex b rank,text",
          "vertex - tags",
          "vertex a mixed",
          "edge x rank",
          "adjacency hub rank",
          "adjacency x rank");

  private static final List<String> MIXED =
      List.of("1", "1L", "2.0d", "3.5d", "'t1'", "true", "4", "NaN");
  private static final int HUB_EDGES = 70;

  private final Random random;
  private final int vertices;
  private long nextEdge = 1_000_000;

  RandomData(Random random, int vertices) {
    this.random = random;
    this.vertices = vertices;
  }

  /** For another thread, which goes on where this has stopped. */
  RandomData using(Random other) {
    RandomData copy = new RandomData(other, vertices);
    copy.nextEdge = nextEdge;
    return copy;
  }

  List<String> build() {
    List<String> scripts = new ArrayList<>();
    IntStream.range(0, vertices).forEach(id -> scripts.add(addVertex(id)));
    IntStream.range(0, 3 * vertices)
        .forEach(
            unused ->
                scripts.add(addEdge(random.nextInt(3) == 0 ? "y" : "x", random.nextInt(vertices))));
    IntStream.range(0, HUB_EDGES).forEach(unused -> scripts.add(addEdge("hub", 0)));
    return scripts;
  }

  /** Some scripts that leave the same vertex ids as there were. */
  List<String> change() {
    int id = 1 + random.nextInt(vertices - 1);
    return switch (random.nextInt(7)) {
      case 0 -> List.of("g.V(" + id + ").drop()", addVertex(id), addEdge("x", id));
      case 1 -> List.of("g.V(" + id + ").outE('x').has('rank',gt(3)).drop()");
      case 2 -> List.of("g.V(" + id + ").property(single,'rank'," + random.nextInt(6) + ")");
      case 3 -> List.of("g.V(" + id + ").bothE().property('rank'," + random.nextInt(6) + ")");
      case 4 -> List.of("g.V(" + id + ").properties('text','tags').drop()");
      case 5 -> List.of(addEdge("hub", 0));
      default -> List.of(addEdge("x", id));
    };
  }

  private String addVertex(int id) {
    String tags = ".property(list,'tags','t" + random.nextInt(4) + "')";
    return "g.addV('"
        + "aabc".charAt(random.nextInt(4))
        + "').property(id,"
        + id
        + "L).property('name','n"
        + id
        + "')"
        + properties()
        + sometimes(tags)
        + sometimes(".property(list,'tags','t1')");
  }

  private String addEdge(String label, int to) {
    return "g.V("
        + random.nextInt(vertices)
        + ").addE('"
        + label
        + "').to(__.V("
        + to
        + ")).property(id,"
        + nextEdge++
        + "L)"
        + properties();
  }

  private String properties() {
    return sometimes(".property('rank'," + random.nextInt(6) + ")")
        + sometimes(".property('text','t" + random.nextInt(4) + "')")
        + sometimes(".property('mixed'," + MIXED.get(random.nextInt(MIXED.size())) + ")");
  }

  private String sometimes(String text) {
    return random.nextInt(5) == 0 ? "" : text;
  }
}
