package io.stridegraph.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.error.ConflictException;
import io.stridegraph.record.ClusterMark;
import io.stridegraph.record.Counter;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.commit.ChangeSet;
import io.stridegraph.tx.commit.CommitRoute;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplicationSeamTest {
  private static final long CLUSTER = 7;

  @TempDir Path folder;

  /** A log in memory, which applies each entry to all its members at once. */
  private static final class Log implements CommitRoute {
    final List<Database> members = new ArrayList<>();
    long index = -1;

    Log(StrideGraph... graphs) {
      for (StrideGraph graph : graphs) {
        Database database = GraphContext.of(graph).database();
        database.routeCommitsTo(this);
        members.add(database);
      }
    }

    @Override
    public long requireWritable() {
      return 1;
    }

    @Override
    public void commit(ChangeSet changes, long term) {
      ClusterMark mark = new ClusterMark(CLUSTER, term, ++index);
      RuntimeException refusal = null;
      for (Database member : members) {
        Database.Applied applied = member.applyAt(mark, ChangeSet.fromBytes(changes.toBytes()));
        applied.finish().run();
        refusal = applied.refusal();
      }
      if (refusal != null) {
        throw refusal;
      }
    }
  }

  @Test
  void aConflictChangesNothingButThePositionOnEveryMember() {
    try (StrideGraph a = open("a");
        StrideGraph b = open("b")) {
      Log log = new Log(a, b);
      Object id = a.transact(g -> g.addV().property("n", 0).next().id());
      a.traversal().V(id).property("n", 1).addV().iterate();
      b.transact(g -> g.V(id).property("n", 2));

      assertThatThrownBy(a.tx()::commit).isInstanceOf(ConflictException.class);

      for (StrideGraph member : List.of(a, b)) {
        assertThat(member.traversal().V().values("n").toList()).containsExactly(2);
        assertThat(member.traversal().V().count().next()).isEqualTo(1);
        assertThat(ClusterMark.read(GraphContext.of(member).view().pages()))
            .isEqualTo(new ClusterMark(CLUSTER, 1, log.index));
      }
    }
  }

  @Test
  void aNewLeaderGivesNoIdThatTheOldOneGaveEvenFromAnOlderSnapshot() {
    try (StrideGraph a = open("a");
        StrideGraph b = open("b")) {
      var unused = new Log(a, b);
      Object id = a.transact(g -> g.addV().next().id());
      Vertex early = b.vertices(id).next();
      Object first = a.transact(g -> g.V(id).next().property("x", 1).id());

      assertThat(early.property("y", 2).id()).isNotEqualTo(first);
    }
  }

  @Test
  void aNewLeaderUsesTheSlotsThatTheOldOneFreed() {
    try (StrideGraph a = open("a");
        StrideGraph b = open("b")) {
      Log log = new Log(a, b);
      b.transact(g -> g.addV());
      a.transact(g -> g.V().drop());
      b.transact(g -> g.addV());

      try (GraphView view = log.members.get(0).view()) {
        assertThat(Counter.LAST_VERTEX.get(view.pages())).isEqualTo(1);
      }
    }
  }

  @Test
  void aMembersDirectoryCanBeReadButNotWrittenOutsideItsCluster() {
    try (StrideGraph member = open("a")) {
      var unused = new Log(member);
      member.transact(g -> g.addV());
    }
    try (StrideGraph alone = open("a")) {
      assertThat(alone.traversal().V().count().next()).isEqualTo(1);
      assertThatThrownBy(alone::addVertex).hasMessageContaining("belongs to a member of a cluster");
    }
  }

  private StrideGraph open(String name) {
    return StrideGraph.open(folder.resolve(name));
  }
}
