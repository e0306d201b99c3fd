package io.stridegraph.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.Progress;
import io.stridegraph.admin.copy.StoreRewrite;
import io.stridegraph.disk.SimulatedDisk;
import io.stridegraph.model.Graphs;
import io.stridegraph.record.Counter;
import io.stridegraph.record.Ref;
import io.stridegraph.structure.StrideElement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class GeneratedIdsTest {
  private SimulatedDisk disk = new SimulatedDisk(0);
  private StrideGraph graph = Graphs.open(disk);

  @AfterEach
  void close() {
    graph.close();
  }

  private static long address(Vertex vertex) {
    return ((StrideElement) vertex).address();
  }

  /** Adds vertices, commits, removes them again, and returns their ids. */
  private List<Long> addAndRemove(int count) {
    List<Long> ids = Stream.generate(() -> (Long) graph.addVertex().id()).limit(count).toList();
    graph.tx().commit();
    assertThat(graph.vertices(ids.toArray())).toIterable().hasSize(count);
    graph.transact(g -> g.V(ids.toArray()).drop());
    return ids;
  }

  @Test
  void idsFit31BitsUntilAllSuchAreSpentAndStayDistinctAfterThat() {
    Graphs.database(graph)
        .store()
        .commit(pages -> Counter.VERTEX_ID_BASE.set(pages, Integer.MAX_VALUE - 20));
    List<Long> ids = new ArrayList<>();
    for (int count = 1; count < 30; count++) {
      ids.addAll(addAndRemove(count));
      graph.close();
      graph = Graphs.open(disk);
    }
    assertThat(ids).doesNotHaveDuplicates();
    assertThat(ids.subList(0, 20)).allMatch(id -> id <= Integer.MAX_VALUE);
  }

  @Test
  void aSpareIdSkipsSuppliedOnesAndIsNotGivenAgainAfterCompaction() {
    graph.transact(g -> g.addV().property(T.id, Integer.MAX_VALUE));
    List<Long> ids = new ArrayList<>(List.of((long) Integer.MAX_VALUE));
    for (int round = 0; round < 3; round++) {
      ids.addAll(addAndRemove(3));
      ids.addAll(addAndRemove(3));
      graph.close();
      StoreRewrite.run(Graphs.settings(Graphs.DIRECTORY), disk, Progress.NONE);
      graph = Graphs.open(disk);
    }
    assertThat(ids).doesNotHaveDuplicates().allMatch(id -> id <= Integer.MAX_VALUE);
  }

  @Test
  void aSlotIsUsedAgainUnderNewIdsUntilItIsRetired() {
    Set<Long> ids = new HashSet<>();
    Set<Long> addresses = new HashSet<>();
    for (int round = 0; round < Ref.MAX_GENERATION + 10; round++) {
      Vertex vertex = graph.addVertex();
      graph.tx().commit();
      assertThat(ids.add((Long) vertex.id())).isTrue();
      addresses.add(address(vertex));
      assertThat(graph.vertices(vertex.id()).next()).isEqualTo(vertex);
      vertex.remove();
      graph.tx().commit();
    }
    graph.addVertex();

    assertThat(addresses).containsExactlyInAnyOrder(1L, 2L);
    assertThat(ids).allMatch(id -> id > 0 && id <= Integer.MAX_VALUE);
    assertThat(graph.vertices(ids.toArray())).isExhausted();
  }

  @Test
  void theIdsOfRemovedElementsStayUnusedAfterACrash() {
    Set<Object> vertexIds = new HashSet<>();
    Set<Object> edgeIds = new HashSet<>();
    for (int round = 0; round < 10; round++) {
      Vertex vertex = graph.addVertex();
      assertThat(vertexIds.add(vertex.id())).isTrue();
      assertThat(edgeIds.add(vertex.addEdge("loop", vertex).id())).isTrue();
      graph.tx().commit();
      vertex.remove();
      graph.tx().commit();
      disk = disk.afterPowerLoss();
      graph.close();
      graph = Graphs.open(disk);
    }
  }

  @Test
  void aHandleDoesNotReachTheElementThatTookItsSlot() {
    Vertex rolledBack = graph.addVertex("name", "first");
    graph.tx().rollback();
    Vertex removed = graph.addVertex("name", "second");
    graph.tx().commit();
    removed.remove();
    graph.tx().commit();
    Vertex current = graph.addVertex("name", "third");
    graph.tx().commit();

    for (Vertex stale : Set.of(rolledBack, removed)) {
      assertThat(address(stale)).isEqualTo(address(current));
      assertThat(graph.vertices(stale)).isExhausted();
      assertThat(stale.properties()).isExhausted();
      assertThatIllegalStateException().isThrownBy(() -> stale.property("name", "mine"));
      stale.remove();
    }
    assertThat(graph.traversal().V().values("name").toList()).containsExactly("third");
  }

  @Test
  void generationSkipsSuppliedIdsInEverySpelling() {
    graph.addVertex(T.id, 3);
    graph.addVertex(T.id, "4");
    graph.tx().commit();
    graph.addVertex(T.id, 6L);
    for (int i = 0; i < 10; i++) {
      graph.addVertex();
    }
    graph.tx().commit();

    assertThat(graph.traversal().V().id().toStream().map(Object::toString))
        .hasSize(13)
        .doesNotHaveDuplicates();
    assertThat(graph.traversal().V("3", 4, 6).id().toList()).containsExactly(3, "4", 6L);
  }

  @Test
  void aReaderKeepsTheOldElementOfASlotThatItsOwnNewElementCannotTake() {
    Object old = graph.addVertex("name", "old").id();
    graph.tx().commit();
    graph.tx().open();
    Graphs.commitElsewhere(graph, other -> other.V().drop().iterate());

    graph.addVertex("name", "new");

    assertThat(graph.traversal().V(old).values("name").toList()).containsExactly("old");
    graph.tx().commit();
    assertThat(graph.traversal().V().values("name").toList()).containsExactly("new");
  }
}
