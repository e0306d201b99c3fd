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
import java.util.Objects;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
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
    assertThat(apply(3, 0, batch(false, 1, "stale"))).isInstanceOf(TemporaryException.class);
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
    assertThat(applier.apply(1, 2, parts.get(1))).isEmpty();
    apply(1, 3, parts.get(0));
    apply(2, 4, null);

    assertThat(labels()).containsExactly("small");
    assertThat(database.clusterMark().index()).isEqualTo(4);
  }

  @Test
  void smallCommitsPassALargeOneAndARestartAppliesEachOnce() {
    List<Entry> parts = entriesOf("large", Entry.MAX_PART_BYTES, 1);
    Entry passing = batch(true, 1, "first", "second");
    apply(1, 0, parts.get(0));
    assertThat(applier.apply(1, 1, passing)).containsExactly(null, null);
    assertThat(labels()).containsExactlyInAnyOrder("first", "second");
    assertThat(database.clusterMark()).isEqualTo(new ClusterMark(0, 0, -1, 2));
    close();
    open();

    apply(1, 0, parts.get(0));
    assertThat(apply(1, 1, passing)).as("a second try would conflict").isNull();
    assertThat(apply(1, 2, parts.get(1))).isNull();

    assertThat(labels()).containsExactlyInAnyOrder("first", "second", "large");
    assertThat(database.clusterMark()).isEqualTo(new ClusterMark(0, 1, 2));
  }

  @Test
  void aRestartInsideABatchAppliesTheRest() {
    Batch whole = Batch.in(batch(false, 1, "first", "second"));
    ChangeSet first = ChangeSet.fromBytes(whole.changeSets().get(0).toByteArray());
    database.applyAt(new ClusterMark(0, 0, -1, 1), first).finish().run();
    close();
    open();

    assertThat(applier.apply(1, 0, whole.toEntry(1))).containsExactly(null, null);

    assertThat(labels()).containsExactlyInAnyOrder("first", "second");
  }

  @Test
  void aRefusedChangeSetLeavesTheOthersOfItsBatchAlone() {
    List<ByteString> two = Batch.in(batch(false, 1, "first", "second")).changeSets();

    assertThat(
            applier.apply(
                1, 0, new Batch(List.of(two.get(0), two.get(0), two.get(1)), false).toEntry(1)))
        .map(refusal -> refusal instanceof TemporaryException)
        .containsExactly(false, true, false);

    assertThat(labels()).containsExactlyInAnyOrder("first", "second");
  }

  private RuntimeException apply(long term, long index, Entry entry) {
    List<RuntimeException> refusals =
        applier.apply(term, index, entry == null ? null : Entry.decode(entry.encode()));
    return refusals.stream().filter(Objects::nonNull).findFirst().orElse(null);
  }

  private Entry batch(boolean amidParts, long term, String... labels) {
    List<ByteString> changeSets = new ArrayList<>();
    for (String label : labels) {
      changeSets.add(entriesOf(label, 0, term).get(0).bytes());
    }
    return new Batch(changeSets, amidParts).toEntry(term);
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
