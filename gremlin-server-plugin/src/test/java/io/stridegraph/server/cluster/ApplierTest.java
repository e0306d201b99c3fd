package io.stridegraph.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.record.ClusterMark;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.Database;
import io.stridegraph.tx.commit.ChangeSet;
import io.stridegraph.tx.commit.CommitRoute;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.util.TemporaryException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApplierTest {
  @TempDir private Path folder;
  private StrideGraph graph;
  private Database database;
  private Applier applier;

  @BeforeEach
  void open() {
    graph = StrideGraph.open(folder);
    database = GraphContext.of(graph).database();
    applier = new Applier(database);
  }

  @AfterEach
  void close() {
    graph.close();
  }

  @Test
  void aRestartAppliesNothingTwice() {
    Entry add = entriesOf("one", 0, 1).get(0);
    assertThat(apply(1, 0, add)).isNull();
    graph.traversal().V().drop().iterate();
    assertThat(apply(1, 1, commit(1).get(0))).isNull();

    close();
    open();

    assertThat(apply(1, 0, add)).isNull();
    assertThat(labels()).isEmpty();
    assertThat(database.clusterMark().index()).isEqualTo(1);
  }

  @Test
  void changesFromAnEarlierTermAreRefusedAsRetryable() {
    assertThat(apply(3, 0, entriesOf("stale", 0, 1).get(0))).isInstanceOf(TemporaryException.class);
    assertThat(labels()).isEmpty();
    assertThat(database.clusterMark()).isEqualTo(new ClusterMark(0, 3, 0));
  }

  @Test
  void aRestartBetweenThePartsOfAChangeSetTakesThemAllAgain() {
    List<Entry> parts = entriesOf("large", Entry.MAX_PART_BYTES, 1);
    assertThat(parts).hasSize(2);
    apply(1, 0, parts.get(0));
    apply(1, 1, null);
    assertThat(database.clusterMark().index()).isEqualTo(-1);

    close();
    open();
    apply(1, 0, parts.get(0));
    apply(1, 1, null);

    assertThat(apply(1, 2, parts.get(1))).isNull();
    assertThat(labels()).containsExactly("large");
  }

  @Test
  void partsThatWereGivenUpLeaveNothingAndHoldNothingBack() {
    List<Entry> parts = entriesOf("large", Entry.MAX_PART_BYTES, 1);
    apply(1, 0, parts.get(0));
    assertThat(apply(1, 1, entriesOf("small", 0, 1).get(0))).isNull();
    assertThat(apply(1, 2, parts.get(1))).isInstanceOf(TemporaryException.class);
    apply(1, 3, parts.get(0));
    apply(2, 4, null);

    assertThat(labels()).containsExactly("small");
    assertThat(database.clusterMark().index()).isEqualTo(4);
  }

  private RuntimeException apply(long term, long index, Entry entry) {
    Database.Applied applied =
        applier.apply(term, index, entry == null ? null : Entry.decode(entry.encode()));
    applied.finish().run();
    return applied.refusal();
  }

  private List<String> labels() {
    return graph.transact(g -> g.V().label().toList());
  }

  private List<Entry> entriesOf(String label, int textBytes, long term) {
    graph.addVertex(label).property("text", "x".repeat(textBytes));
    return commit(term);
  }

  /** Ends the transaction, and returns what a leader would put into the log for it. */
  private List<Entry> commit(long term) {
    List<Entry> entries = new ArrayList<>();
    database.routeCommitsTo(
        new CommitRoute() {
          @Override
          public long requireWritable() {
            return term;
          }

          @Override
          public void commit(ChangeSet changes, long unused) {
            entries.addAll(Entry.split(changes.toBytes(), term));
          }
        });
    graph.tx().commit();
    return entries;
  }
}
