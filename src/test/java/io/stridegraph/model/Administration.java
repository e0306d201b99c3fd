package io.stridegraph.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.Progress;
import io.stridegraph.admin.check.StoreCheck;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.tx.GraphView;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** What an operator does between transactions. */
public final class Administration {
  private static final List<String> INDEXES =
      List.of(
          "vertex person rank",
          "vertex place rank,name",
          "vertex place note",
          "edge knows rank",
          "adjacency likes rank");

  private Administration() {}

  public static void refreshColumns(StrideGraph graph) {
    graph.transact(g -> g.call("stride.columns.refresh"));
  }

  /** Creates or drops an index in the model, and returns what does the same in the graph. */
  public static Runnable createOrDropIndex(StrideGraph graph, Model model, Random random) {
    String name = Operations.pick(random, INDEXES);
    if (!model.indexes.add(name)) {
      model.indexes.remove(name);
      return () -> graph.transact(g -> g.call("stride.index.drop", Map.of("name", name)));
    }
    String[] words = name.split(" ");
    Map<String, Object> arguments =
        Map.of(
            "name", name, "on", words[0], "label", words[1], "keys", List.of(words[2].split(",")));
    return () -> graph.transact(g -> g.call("stride.index.create", arguments));
  }

  /** Runs the checker, and fails if an index build is unfinished. */
  public static void assertSound(StrideGraph graph) {
    assertThat(StoreCheck.run(Graphs.database(graph), Progress.NONE).damage()).isEmpty();
    try (GraphView view = Graphs.database(graph).view()) {
      assertThat(view.indexes().indexes()).allMatch(StoredIndex::isReady);
    }
  }
}
