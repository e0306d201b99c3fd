package io.stridegraph.btree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.stridegraph.page.Page;
import io.stridegraph.page.StoreFile;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BTreeTest {
  private static final byte[] EMPTY = new byte[0];

  private final MapPages pages = new MapPages();
  private final BTree tree = BTree.fixed(0);

  private static byte[] key(long number) {
    return ByteBuffer.allocate(Long.BYTES).putLong(number).array();
  }

  private int allocatedPages() {
    return TreePages.end(pages) - TreePages.FIRST_ALLOCATED;
  }

  private void putRange(BTree target, long from, long to) {
    for (long i = from; i < to; i++) {
      target.put(pages, key(i), EMPTY);
    }
  }

  private void assertSound(long entries) {
    List<Integer> seen = new ArrayList<>();
    assertThat(tree.verify(pages, seen::add, Assertions::fail)).isEqualTo(entries);
    TreePages.forEachFree(pages, seen::add);
    assertThat(seen).doesNotHaveDuplicates().hasSize(allocatedPages() + 1);
    assertThat(tree.isEmpty(pages)).isEqualTo(entries == 0);
  }

  private static void assertYields(BTreeCursor cursor, Map<byte[], byte[]> expected) {
    expected.forEach(
        (key, value) -> {
          assertThat(cursor.next()).isTrue();
          assertArrayEquals(key, cursor.key());
          assertArrayEquals(value, cursor.value());
        });
    assertThat(cursor.next()).isFalse();
    assertThat(cursor.next()).isFalse();
  }

  /** Keys share a long prefix, so that separators are long too and the tree gets deep. */
  private static byte[] randomKey(Random random, int maxBytes) {
    byte[] key = new byte[random.nextInt(maxBytes + 1)];
    for (int i = Math.max(0, key.length - 6); i < key.length; i++) {
      key[i] = (byte) (random.nextInt(4) * 85);
    }
    return key;
  }

  @ParameterizedTest
  @CsvSource({"1, 12, 4", "2, 200, 40", "3, 1024, 255", "4, 1024, 0"})
  void behavesLikeASortedMapAsItGrowsAndEmpties(long seed, int maxKeyBytes, int maxValueBytes) {
    Random random = new Random(seed);
    NavigableMap<byte[], byte[]> model = new TreeMap<>(Arrays::compareUnsigned);
    for (int step = 0; step < 12_000 || !model.isEmpty(); step++) {
      byte[] key = randomKey(random, maxKeyBytes);
      if (random.nextInt(100) < (step < 8_000 ? 80 : 10)) {
        byte[] value = new byte[random.nextInt(maxValueBytes + 1)];
        random.nextBytes(value);
        tree.put(pages, key, value);
        model.put(key, value);
      } else {
        if (random.nextInt(4) > 0 && !model.isEmpty()) {
          key = model.ceilingKey(key) == null ? model.firstKey() : model.ceilingKey(key);
        }
        assertEquals(model.remove(key) != null, tree.remove(pages, key));
      }
      pages.commit();
      assertArrayEquals(model.get(key), tree.get(pages, key));
      if (step % 500 == 0) {
        assertSound(model.size());
        assertYields(tree.ascending(pages, key, null), model.tailMap(key, true));
        assertYields(tree.descending(pages, key, null), model.tailMap(key, true).descendingMap());
        assertYields(tree.ascending(pages, EMPTY, key), model.headMap(key, false));
        assertYields(tree.descending(pages, EMPTY, key), model.headMap(key, false).descendingMap());
      }
    }
    assertSound(0);
  }

  @Test
  void interleavedAscendingRunsFillTheirPages() {
    for (long i = 0; i < 30_000; i++) {
      for (long run = 0; run < 3; run++) {
        tree.put(pages, key((run << 40) + i), EMPTY);
      }
    }
    assertSound(90_000);
    assertThat(allocatedPages()).isLessThan(90_000 / (Node.CAPACITY / Node.entryBytes(8, 0)) + 12);
  }

  @Test
  void aSlidingWindowDoesNotGrowTheFile() {
    putRange(tree, 0, 5_000);
    int before = allocatedPages();
    for (long i = 5_000; i < 60_000; i++) {
      tree.put(pages, key(i), EMPTY);
      tree.remove(pages, key(i - 5_000));
    }
    assertSound(5_000);
    assertThat(allocatedPages()).isLessThanOrEqualTo(before + 2);
  }

  @Test
  void destroyingATreeWritesFewPagesAndFreesThemAll() {
    BTree other = BTree.create(pages);
    for (int i = 0; i < 6_000; i++) {
      other.put(pages, Arrays.copyOf(key(i), 1000), EMPTY);
    }
    pages.commit();
    int allocated = allocatedPages();
    other.destroy(pages);
    assertThat(pages.commit()).isLessThan(5);
    assertSound(0);
    putRange(tree, 0, 200_000);
    assertThat(allocatedPages()).isEqualTo(allocated);
    tree.destroy(pages);
    assertSound(0);
  }

  @Test
  void estimatesAreExactForSmallRangesAndCloseForLargeOnes() {
    putRange(tree, 0, 200_000);
    for (long from = 0; from < 199_000; from += 97) {
      assertEquals(100, tree.estimate(pages, key(from), key(from + 100)));
    }
    assertThat(tree.estimate(pages, key(9), key(3))).isZero();
    assertThat(tree.estimate(pages, key(1_000), key(151_000))).isBetween(100_000L, 200_000L);
    assertThat(tree.estimate(pages, EMPTY, null)).isBetween(150_000L, 250_000L);
  }

  @Test
  void verifyReportsDamageAnywhereInAPage() {
    putRange(tree, 0, 2_000);
    byte[] leaf = pages.write(StoreFile.INDEXES, TreePages.FIRST_ALLOCATED);
    for (int offset : new int[] {Page.BODY, Page.BODY + 3, Page.BODY + 13, Page.SIZE - 8}) {
      List<String> problems = new ArrayList<>();
      leaf[offset] ^= 0x40;
      tree.verify(pages, page -> {}, problems::add);
      leaf[offset] ^= 0x40;
      assertThat(problems).singleElement().asString().startsWith("page 10 ");
    }
  }

  @Test
  void anOversizedKeyIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> tree.put(pages, new byte[BTree.MAX_KEY_BYTES + 1], EMPTY));
  }
}
