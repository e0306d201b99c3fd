package io.stridegraph.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.Progress;
import io.stridegraph.admin.copy.StoreRewrite;
import io.stridegraph.disk.SimulatedDisk;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random transactions against a model. {@code -Dmodel.seeds=N} runs more of them. */
class ModelTest {
  private static final int TRANSACTIONS = 250;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("model.seeds", 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theGraphMatchesTheModelThroughCommitsRollbacksAndReopens(long seed) {
    Random random = new Random(seed);
    String[] settings = {"cacheSize=" + (seed % 2 == 0 ? "16k" : "4m"), "checkpointSize=64k"};
    SimulatedDisk disk = new SimulatedDisk(seed);
    StrideGraph graph = Graphs.open(disk, settings);
    Model committed = new Model();
    for (int round = 0; round < TRANSACTIONS; round++) {
      Model pending = committed.copy();
      new Operations(graph, pending, random, 40).makeSome();
      if (random.nextInt(8) == 0) {
        assertMatches(graph, pending, random);
      }
      if (random.nextInt(6) == 0) {
        graph.tx().rollback();
      } else {
        graph.tx().commit();
        committed = pending;
      }
      if (random.nextInt(10) == 0) {
        Administration.refreshColumns(graph);
      }
      if (random.nextInt(20) == 0) {
        Administration.createOrDropIndex(graph, committed, random).run();
      }
      if (random.nextInt(25) == 0) {
        graph.close();
        if (random.nextInt(4) == 0) {
          StoreRewrite.run(Graphs.settings(Graphs.DIRECTORY), disk, Progress.NONE);
        }
        assertThat(disk.openFiles()).isZero();
        graph = Graphs.open(disk, settings);
      }
      if (random.nextInt(8) == 0) {
        assertMatches(graph, committed, random);
      }
    }
    assertMatches(graph, committed, random);
    Administration.assertSound(graph);
    graph.close();
  }

  private static void assertMatches(StrideGraph graph, Model model, Random random) {
    assertThat(model.differenceTo(Observation.of(graph))).isEmpty();
    new Questions(graph, model, random).askAll();
  }
}
