package io.stridegraph.model;

import io.stridegraph.StrideGraph;
import io.stridegraph.config.Settings;
import io.stridegraph.disk.Disk;
import io.stridegraph.disk.SimulatedDisk;
import io.stridegraph.internal.InternalAccess;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.Database;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/** Opens graphs for tests. A setting is written without its prefix, as in {@code cacheSize=1m}. */
public final class Graphs {
  /** Where the database lies on a simulated disk. */
  public static final Path DIRECTORY = Path.of("/data/graph").toAbsolutePath();

  private Graphs() {}

  public static Settings settings(Path directory, String... settings) {
    Map<String, Object> values = new HashMap<>(Map.of("stride.directory", directory));
    for (String setting : settings) {
      String[] keyAndValue = setting.split("=");
      values.put("stride." + keyAndValue[0], keyAndValue[1]);
    }
    return Settings.of(values);
  }

  public static StrideGraph inMemory(String... settings) {
    return open(new SimulatedDisk(0), settings);
  }

  /** Does all background work in the calling thread, so that a run repeats exactly. */
  public static StrideGraph open(SimulatedDisk disk, String... settings) {
    return InternalAccess.graphOn(
        Database.open(settings(DIRECTORY, settings), disk, Runnable::run));
  }

  public static StrideGraph openWithThreads(Disk disk, Path directory, String... settings) {
    return InternalAccess.graphOn(
        Database.open(settings(directory, settings), disk, Database.BACKGROUND_THREADS));
  }

  public static Database database(StrideGraph graph) {
    return GraphContext.of(graph).database();
  }

  /** Commits a transaction of another thread, while that of the caller stays open. */
  public static void commitElsewhere(StrideGraph graph, Consumer<GraphTraversalSource> work) {
    Runnable transaction =
        () -> {
          work.accept(graph.traversal());
          graph.tx().commit();
        };
    CompletableFuture.runAsync(transaction, job -> new Thread(job).start()).join();
  }
}
