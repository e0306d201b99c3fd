package io.stridegraph.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.error.ConflictException;
import io.stridegraph.error.ConstraintException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UniqueIndexTest extends GraphFixture {
  private void add(int id, String properties) {
    graph.run("g.addV('user').property(id, " + id + ")" + properties);
  }

  @Test
  void anIndexOverDuplicatesIsRefusedWithTheValueAndTwoHolders() {
    add(7, ".property('mail', 'a@b')");
    add(9, ".property('mail', 'a@b')");
    graph.commit();
    assertThatThrownBy(() -> graph.createIndex("vertex user mail unique"))
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("vertex 7 and vertex 9 both have mail = 'a@b'");
    assertThat(graph.run("g.call('stride.index.list')")).isEqualTo("[]");
    assertStoreIsSound();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'x' | 'x'",
        "1 | 1.0d",
        "0.1d | 0.1m",
        "16777217 | 16777216f",
        "[1, 'a'] | [1L, 'a']"
      })
  void aDuplicateThatATransactionCanSeeIsItsOwnMistake(String first, String second) {
    graph.createIndex("vertex user key unique");
    add(1, ".property('key', " + first + ")");
    graph.commit();
    add(2, ".property('key', " + second + ")");
    assertThatThrownBy(graph::commit)
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("vertex 1 and vertex 2");
    assertThat(graph.run("g.V().id()")).isEqualTo("[1]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {"'1' | 1", "9007199254740992L | 9007199254740993L", "NaN | NaN", "[1, 2] | [2, 1]"})
  void valuesThatAreMerelyCloseAreNoDuplicates(String first, String second) {
    graph.createIndex("vertex user key unique");
    add(1, ".property('key', " + first + ")");
    add(2, ".property('key', " + second + ")");
    graph.commit();
    assertThat(graph.run("g.V().id()")).isEqualTo("[1, 2]");
  }

  @Test
  void valuesMayBeSwappedOrHandedOnWithinATransaction() {
    graph.createIndex("vertex user key unique");
    add(1, ".property('key', 'a')");
    add(2, ".property('key', 'b').property(list, 'key', 'b')");
    add(3, ".property('key', 'c')");
    graph.commit();
    graph.run("g.V(1).property(single, 'key', 'b').V(2).property(single, 'key', 'a').V(3).drop()");
    add(4, ".property('key', 'c')");
    graph.commit();
    assertThat(graph.run("g.V().has('user', 'key', within('b', 'c')).id()")).isEqualTo("[1, 4]");
    assertStoreIsSound();
  }

  @Test
  void severalKeysAreUniqueTogetherWhereAllArePresent() {
    graph.createIndex("vertex user a,b unique");
    add(1, ".property('a', 1).property('b', 1)");
    add(2, ".property('a', 1).property('b', 2)");
    add(3, ".property('a', 1)");
    add(4, ".property('a', 1)");
    graph.commit();
    graph.run("g.V(2).property(list, 'b', 1)");
    assertThatThrownBy(graph::commit).hasMessageContaining("a = 1 and b = 1");
  }

  @Test
  void edgesAndByteArraysCanBeUniqueToo() {
    graph.createIndex("edge - hash unique");
    for (int i = 0; i < 2; i++) {
      graph.g().addV().as("v").addE("loop").to("v").property("hash", new byte[] {1, 2}).iterate();
    }
    assertThatThrownBy(graph::commit)
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("hash = [1, 2]");
  }

  @Test
  void aDuplicateFromAnotherTransactionIsAConflict() {
    graph.createIndex("vertex user key unique");
    add(1, ".property('key', 'a')");
    CompletableFuture.runAsync(
            () -> graph.graph().transact(g -> g.addV("user::admin").property("key", "a")))
        .join();
    assertThatThrownBy(graph::commit)
        .isInstanceOf(ConflictException.class)
        .hasMessageContaining("key = 'a'");
  }

  @Test
  void racingMergesEndWithOneVertex() throws Exception {
    graph.createIndex("vertex user key unique");
    int threads = 6;
    CyclicBarrier start = new CyclicBarrier(threads);
    Callable<List<Object>> merger =
        () -> {
          List<Object> ids = new ArrayList<>();
          for (int key = 0; key < 25; key++) {
            Map<Object, Object> user = Map.of(T.label, "user", "key", key);
            start.await();
            ids.add(graph.graph().transact(g -> g.mergeV(user).id().next()));
          }
          return ids;
        };
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (Future<List<Object>> ids : pool.invokeAll(Collections.nCopies(threads, merger))) {
        assertThat(ids.get()).isEqualTo(graph.g().V().order().by("key").id().toList());
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
