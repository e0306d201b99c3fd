package io.stridegraph.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.StrideGraph;
import io.stridegraph.model.Graphs;
import io.stridegraph.model.Model;
import io.stridegraph.model.Observation;
import io.stridegraph.value.Values;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Each refusal names the thing and the way out, and leaves the transaction as it was. */
class BadInputTest {
  private static final int NAME_LIMIT = 4096;

  private final StrideGraph graph = Graphs.inMemory();
  private final Vertex vertex = graph.addVertex(T.id, 7, "name", "Ann");
  private final Edge edge = vertex.addEdge("knows", vertex, T.id, "e", "since", 1);
  private final VertexProperty<String> name = vertex.property("name");

  @AfterEach
  void close() {
    graph.close();
  }

  private void assertRefused(ThrowingCallable write, String... inMessage) {
    Model before = Observation.of(graph);

    assertThatThrownBy(write)
        .isInstanceOfAny(
            IllegalArgumentException.class,
            IllegalStateException.class,
            UnsupportedOperationException.class)
        .hasMessageContainingAll(inMessage)
        .satisfies(error -> assertThat(error.getMessage()).hasSizeLessThan(300));

    assertThat(before.differenceTo(Observation.of(graph))).isEmpty();
    graph.tx().commit();
    assertThat(before.differenceTo(Observation.of(graph))).isEmpty();
  }

  private void assertValueRefusedEverywhere(Object value, String... inMessage) {
    assertRefused(() -> graph.addVertex("good", 1, "bad", value), inMessage);
    assertRefused(() -> vertex.addEdge("knows", vertex, "good", 1, "bad", value), inMessage);
    assertRefused(() -> vertex.property("name", value), inMessage);
    assertRefused(() -> vertex.property("name", "Bea", "meta", value), inMessage);
    assertRefused(() -> name.property("meta", value), inMessage);
    assertRefused(() -> edge.property("since", value), inMessage);
    assertRefused(() -> graph.variables().set("x", value), inMessage);
  }

  @Test
  void anUnsupportedValueIsRefusedAtAnyDepth() {
    assertValueRefusedEverywhere(LocalDate.EPOCH, "java.time.LocalDate", "Convert it");
    assertValueRefusedEverywhere(List.of(Map.of("k", new Object())), "java.lang.Object");
  }

  @Test
  void aValuePastTheSizeLimitIsRefusedBeforeItIsEncodedInFull() {
    assertValueRefusedEverywhere(new byte[Values.MAX_BYTES + 1], "16 MiB", "Split it");
    assertRefused(
        () -> vertex.property("huge", Collections.nCopies(1 << 30, "x".repeat(9999))), "16 MiB");
  }

  @Test
  void aValueThatContainsItselfIsRefused() {
    List<Object> cycle = new ArrayList<>();
    cycle.add(List.of(cycle));

    assertValueRefusedEverywhere(cycle, "64 levels", "Flatten it");
  }

  @Test
  void aNameOrIdPastItsLimitIsRefused() {
    String text = "x".repeat(NAME_LIMIT + 1);
    String limit = "limit is " + NAME_LIMIT;

    assertRefused(() -> graph.addVertex(text), "label", limit);
    assertRefused(() -> vertex.addEdge(text, vertex), "label", limit);
    assertRefused(() -> vertex.property(text, 1), "key", limit);
    assertRefused(() -> name.property(text, 1), "key", limit);
    assertRefused(() -> graph.variables().set(text, 1), "variable", limit);
    assertRefused(() -> graph.addVertex(T.id, text), "id", limit);
  }

  @Test
  void whatIsJustWithinTheLimitsIsStored() {
    String text = "я".repeat(NAME_LIMIT);
    byte[] value = new byte[Values.MAX_BYTES - 16];
    value[value.length - 1] = 1;

    graph.addVertex(T.id, text, T.label, text, text, value);
    graph.tx().commit();

    Vertex stored = graph.vertices(text).next();
    assertThat(stored.label()).isEqualTo(text);
    assertThat(stored.<byte[]>value(text)).isEqualTo(value);
  }

  @Test
  void anIdOfAnotherTypeIsRefused() {
    assertRefused(() -> graph.addVertex(T.id, 1.5), "java.lang.Double", "whole number");
    assertRefused(() -> vertex.addEdge("knows", vertex, T.id, LocalDate.EPOCH), "LocalDate");
    assertRefused(() -> vertex.property("k", 1, T.id, BigInteger.TWO.pow(64)), "64 bits");
  }

  @Test
  void anIdInUseIsRefusedInEverySpelling() {
    Object generated = graph.addVertex().id();

    for (Object id : List.of(7, 7L, "7", generated)) {
      assertRefused(() -> graph.addVertex(T.id, id), "already exists: " + id, "another id");
    }
    assertRefused(() -> vertex.addEdge("likes", vertex, T.id, "e"), "already exists: e");
  }

  @Test
  void aRemovedElementCannotBeChanged() {
    Vertex other = graph.addVertex();
    graph.tx().commit();
    vertex.remove();

    assertRefused(() -> vertex.property("name", "Bea"), "vertex with id 7 was removed");
    assertRefused(() -> vertex.value("name"), "vertex with id 7 was removed");
    assertRefused(() -> vertex.addEdge("knows", other), "vertex with id 7 was removed");
    assertRefused(() -> other.addEdge("knows", vertex), "vertex with id 7 was removed");
    assertRefused(() -> edge.property("since", 2), "edge with id e was removed");
    assertRefused(() -> name.property("meta", 1), "vertex property", "was removed");
  }

  @Test
  void aWrongSettingIsRefusedWithTheNearestKeyOrTheValuesItTakes() {
    assertRefused(() -> Graphs.inMemory("cachesize=1m"), "Did you mean stride.cacheSize?");
    assertRefused(() -> Graphs.inMemory("cacheSize=lots"), "stride.cacheSize", "lots", "64m");
    assertRefused(() -> Graphs.inMemory("readOnly=yes"), "stride.readOnly", "true or false");
    assertRefused(() -> Graphs.inMemory("maxRetries=-1"), "stride.maxRetries", "whole number");
  }
}
