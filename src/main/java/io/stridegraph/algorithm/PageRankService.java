package io.stridegraph.algorithm;

import io.stridegraph.service.Arguments;
import io.stridegraph.structure.GraphContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * PageRank by power iteration. Ranks add up to 1, and the rank of a vertex with no edge to follow
 * is spread over all vertices. The defaults are those of the {@code pageRank()} step.
 */
public final class PageRankService extends WholeGraphService {
  public static final String NAME = "stride.pageRank";
  private static final Map<String, String> OPTIONS =
      Map.of(
          LABEL,
          LABEL_HELP,
          "direction",
          "OUT, IN or BOTH; by default OUT",
          "damping",
          "the chance of following an edge; by default 0.85",
          "maxIterations",
          "the most iterations; by default 20",
          "tolerance",
          "stop once the ranks together change by less than this; by default 0.00001");

  public PageRankService(GraphContext context) {
    super(context, NAME, "rank", OPTIONS);
  }

  @Override
  IntFunction<Object> compute(Call call, BitSet vertexSet) {
    Arguments options = call.options();
    double damping = options.number("damping", 0.85, 1);
    long maxIterations = options.wholeNumber("maxIterations", 20);
    double tolerance = options.number("tolerance", 1e-5, Double.POSITIVE_INFINITY);
    Links links = links(call, options.direction("direction"));
    int[] vertices = vertexSet.stream().toArray();
    long[] degrees = degrees(links, vertices);
    double[] ranks = new double[vertexSet.length()];
    double[] received = new double[ranks.length];
    Arrays.fill(ranks, 1.0 / vertices.length);
    double change = Double.POSITIVE_INFINITY;
    for (long iteration = 0;
        iteration < maxIterations && change >= tolerance && vertices.length > 0;
        iteration++) {
      double stranded = spread(links, vertices, degrees, ranks, received);
      double everyone = (1 - damping + damping * stranded) / vertices.length;
      change = 0;
      for (int vertex : vertices) {
        double rank = everyone + damping * received[vertex];
        change += Math.abs(rank - ranks[vertex]);
        ranks[vertex] = rank;
        received[vertex] = 0;
      }
    }
    return vertex -> ranks[vertex];
  }

  private static long[] degrees(Links links, int[] vertices) {
    long[] degrees = new long[vertices.length];
    for (int i = 0; i < vertices.length; i++) {
      for (links.moveTo(vertices[i]); links.next(); ) {
        degrees[i]++;
      }
    }
    return degrees;
  }

  /** Shares out each rank along the edges, and returns the rank that had no edge to take. */
  private static double spread(
      Links links, int[] vertices, long[] degrees, double[] ranks, double[] received) {
    double stranded = 0;
    for (int i = 0; i < vertices.length; i++) {
      stranded += degrees[i] == 0 ? ranks[vertices[i]] : 0;
      double share = ranks[vertices[i]] / (double) degrees[i];
      for (links.moveTo(vertices[i]); links.next(); ) {
        received[(int) links.other()] += share;
      }
    }
    return stranded;
  }
}
