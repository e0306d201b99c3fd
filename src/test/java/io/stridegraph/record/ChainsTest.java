package io.stridegraph.record;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.page.Page;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;
import io.stridegraph.value.ByteReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainsTest {
  private static final int KNOWS = 1;
  private static final int LIKES = 2;

  private final CountingPages pages = new CountingPages();
  private final long a = add(ElementKind.VERTEX, 9);
  private final long b = add(ElementKind.VERTEX, 9);

  private static final class CountingPages implements PageWriter {
    private final Map<String, byte[]> pages = new HashMap<>();
    long uses;

    @Override
    public byte[] read(StoreFile file, int page) {
      return write(file, page);
    }

    @Override
    public byte[] write(StoreFile file, int page) {
      uses++;
      return pages.computeIfAbsent(file.name() + page, key -> new byte[Page.SIZE]);
    }
  }

  private long add(ElementKind kind, int label) {
    long address = kind.lastAddress().get(pages) + 1;
    Elements.create(pages, kind, Ref.of(address, 0), label, null);
    return address;
  }

  private long link(long from, int label, long to) {
    long edge = add(ElementKind.EDGE, label);
    EdgeChains.link(pages, edge, from, to);
    return edge;
  }

  /** Walks a chain, and checks its backlinks and its stored degree on the way. */
  private List<Long> chain(long vertex, Side side, int label) {
    List<Long> edges = new ArrayList<>();
    ChainCursor cursor = new ChainCursor(pages).start(vertex, side, TokenSet.of(label));
    for (long previous = Address.NONE; cursor.next(); previous = cursor.edge()) {
      assertThat(Backlinks.previous(pages, cursor.edge(), side)).isEqualTo(previous);
      edges.add(cursor.edge());
    }
    assertThat(cursor.degree(vertex, side, TokenSet.of(label))).isEqualTo(edges.size());
    return edges;
  }

  @ParameterizedTest
  @ValueSource(ints = {3, VertexRecord.MAX_SPARSE_DEGREE, VertexRecord.MAX_SPARSE_DEGREE + 1, 99})
  void removingAnyEdgeRelinksBothChains(int degree) {
    List<Long> newestFirst = new ArrayList<>();
    for (int i = 0; i < degree; i++) {
      newestFirst.add(0, link(a, KNOWS, b));
    }
    for (Random random = new Random(degree); !newestFirst.isEmpty(); ) {
      EdgeChains.unlink(pages, newestFirst.remove(random.nextInt(newestFirst.size())));

      assertThat(chain(a, Side.OUT, KNOWS)).isEqualTo(newestFirst);
      assertThat(chain(b, Side.IN, KNOWS)).isEqualTo(newestFirst);
    }
    assertThat(EdgeChains.hasEdges(pages, a) || EdgeChains.hasEdges(pages, b)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void becomingDenseKeepsTheOrderOfEachLabel(int seed) {
    Random random = new Random(seed);
    Map<Integer, List<Long>> newestFirst = new HashMap<>();
    for (int i = 0; i < VertexRecord.MAX_SPARSE_DEGREE + 3; i++) {
      int label = KNOWS + random.nextInt(seed);
      newestFirst.computeIfAbsent(label, first -> new ArrayList<>()).add(0, link(a, label, b));
    }
    newestFirst.forEach(
        (label, edges) -> {
          assertThat(chain(a, Side.OUT, label)).isEqualTo(edges);
          assertThat(chain(b, Side.IN, label)).isEqualTo(edges);
        });
  }

  @Test
  void aLoopThatMakesItsVertexDenseIsInBothChains() {
    long first = link(a, LIKES, b);
    List<Long> loops = new ArrayList<>();
    for (int i = 0; i < VertexRecord.MAX_SPARSE_DEGREE / 2; i++) {
      loops.add(0, link(a, KNOWS, a));
    }

    assertThat(chain(a, Side.OUT, KNOWS)).isEqualTo(loops);
    assertThat(chain(a, Side.IN, KNOWS)).isEqualTo(loops);
    assertThat(chain(a, Side.OUT, LIKES)).containsExactly(first);
  }

  private long pageUses(Runnable work) {
    long before = pages.uses;
    work.run();
    return pages.uses - before;
  }

  @Test
  void atADenseVertexNeitherRemovalNorAWalkOfAnotherLabelDependsOnTheDegree() {
    link(a, LIKES, b);
    List<Long> removals = new ArrayList<>();
    List<Long> walks = new ArrayList<>();
    for (int more : List.of(100, 10_000)) {
      List<Long> edges = new ArrayList<>();
      for (int i = 0; i < more; i++) {
        edges.add(link(a, KNOWS, b));
      }
      removals.add(pageUses(() -> EdgeChains.unlink(pages, edges.get(more / 2))));
      walks.add(pageUses(() -> chain(a, Side.OUT, LIKES)));
    }

    assertThat(removals.get(1)).isEqualTo(removals.get(0)).isLessThan(30);
    assertThat(walks.get(1)).isEqualTo(walks.get(0)).isLessThan(15);
  }

  @Test
  void aChainOfBytesGrowsAndShrinksInPlaceAndItsRecordsAreUsedAgain() {
    Random random = new Random(1);
    long first = ByteChain.DYNAMIC.write(pages, Address.NONE, new byte[20_000]);
    long records = Counter.LAST_DYNAMIC.get(pages);
    for (int length : List.of(1, 130, 131, 260, 20_000, 129, 5000)) {
      byte[] bytes = new byte[length];
      random.nextBytes(bytes);

      assertThat(ByteChain.DYNAMIC.write(pages, first, bytes)).isEqualTo(first);

      ByteReader stored = ByteChain.DYNAMIC.read(pages, first);
      assertThat(stored.readBytes(stored.remaining())).isEqualTo(bytes);
    }
    assertThat(Counter.LAST_DYNAMIC.get(pages)).isEqualTo(records);
  }
}
