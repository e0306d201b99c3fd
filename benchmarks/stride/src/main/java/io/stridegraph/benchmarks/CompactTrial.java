package io.stridegraph.benchmarks;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.Compaction;
import io.stridegraph.admin.Progress;
import io.stridegraph.benchmarks.harness.Bench;
import io.stridegraph.benchmarks.harness.Folders;
import io.stridegraph.benchmarks.harness.Result;
import io.stridegraph.benchmarks.harness.Trial;
import io.stridegraph.benchmarks.social.SocialGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.configuration2.Configuration;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/**
 * Searches along {@code knows} with columns off, so that the records are what is read. The database
 * is opened afresh for each search, with a cache of a tenth of the store.
 */
public final class CompactTrial implements Trial {
  private static final int NEAR_STARTS = 20;
  private static final int NEAR_HOPS = 3;
  private static final int CACHE_SHARE = 10;

  private record Search(long pagesRead, long verticesFound) {}

  @Override
  public void run(Bench bench) throws IOException {
    bench.options().settings.put("stride.columns", "false");
    StrideSocialTrial loaded = new StrideSocialTrial();
    loaded.loadAndOpen(bench);
    List<Object> starts =
        Arrays.stream(new SocialGraph(bench.options().scale).randomPeople(NEAR_STARTS))
            .mapToObj(person -> loaded.personId(SocialGraph.name(person)))
            .toList();
    loaded.close();
    Path store = bench.scratch().resolve("store");
    long cacheBytes = Math.max(1 << 16, Folders.sizeBytes(store) / CACHE_SHARE);
    Configuration settings =
        new MapConfiguration(
            Map.of(
                "stride.directory",
                store.toString(),
                "stride.columns",
                false,
                "stride.cacheSize",
                cacheBytes));

    long foundBefore = measure(bench, "before", settings, starts);
    long start = System.nanoTime();
    Compaction.run(settings, Progress.NONE);
    bench.record(Result.of("compact", Bench.secondsSince(start)));
    if (measure(bench, "after", settings, starts) != foundBefore) {
      throw new IllegalStateException("The searches found other vertices after compaction.");
    }
  }

  private static long measure(Bench bench, String when, Configuration settings, List<Object> starts)
      throws IOException {
    List<Search> near = starts.stream().map(start -> search(settings, start, NEAR_HOPS)).toList();
    Search whole = search(settings, starts.get(0), Integer.MAX_VALUE);
    bench.record(
        Result.of(
            "near-" + when, near.stream().mapToLong(Search::pagesRead).average().orElseThrow()));
    bench.record(Result.of("whole-" + when, (double) whole.pagesRead()));
    bench.record(
        Result.of(
            "disk-" + when,
            (double) Folders.sizeBytes(Path.of(settings.getString("stride.directory")))));
    return whole.verticesFound() + near.stream().mapToLong(Search::verticesFound).sum();
  }

  private static Search search(Configuration settings, Object start, int hops) {
    try (StrideGraph graph = StrideGraph.open(settings)) {
      long pagesBefore = graph.metrics().cacheMisses();
      List<Vertex> frontier = List.of(graph.vertices(start).next());
      Set<Vertex> seen = new HashSet<>(frontier);
      for (int hop = 0; hop < hops && !frontier.isEmpty(); hop++) {
        List<Vertex> next = new ArrayList<>();
        for (Vertex vertex : frontier) {
          vertex
              .vertices(Direction.OUT, "knows")
              .forEachRemaining(
                  neighbour -> {
                    if (seen.add(neighbour)) {
                      next.add(neighbour);
                    }
                  });
        }
        frontier = next;
      }
      return new Search(graph.metrics().cacheMisses() - pagesBefore, seen.size());
    }
  }
}
