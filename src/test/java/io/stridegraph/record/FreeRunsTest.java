package io.stridegraph.record;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.StrideGraph;
import io.stridegraph.log.PagedStore;
import io.stridegraph.model.Graphs;
import io.stridegraph.page.Bytes;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;
import io.stridegraph.value.ByteReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FreeRunsTest {
  private static final RecordPool POOL = ByteChain.DYNAMIC.pool();

  private final StrideGraph graph = Graphs.inMemory();
  private final PagedStore store = Graphs.database(graph).store();
  private final Random random = new Random(1);
  private final long[] chains = new long[500];
  private final byte[][] contents = new byte[chains.length][];

  @AfterEach
  void close() {
    graph.close();
  }

  private void rewrite(PageWriter pages, int chain, int minBytes, int maxBytes) {
    ByteChain.DYNAMIC.free(pages, chains[chain]);
    contents[chain] = new byte[random.nextInt(minBytes, maxBytes)];
    Arrays.fill(contents[chain], (byte) random.nextInt());
    chains[chain] = ByteChain.DYNAMIC.write(pages, Address.NONE, contents[chain]);
  }

  private static List<Long> recordsFrom(PageReader pages, long first) {
    List<Long> records = new ArrayList<>();
    for (long at = first;
        at != Address.NONE;
        at = RecordPool.next(POOL.records().read(pages, at), POOL.records().offset(at))) {
      records.add(at);
    }
    return records;
  }

  private long pagesOfAllChains(PageReader pages) {
    return Arrays.stream(chains)
        .map(
            first ->
                recordsFrom(pages, first).stream().map(POOL.records()::page).distinct().count())
        .sum();
  }

  private void assertEveryRecordHasOnePlace(PageReader pages) {
    List<Long> all = recordsFrom(pages, POOL.firstFree().get(pages));
    assertThat((long) all.size()).isEqualTo(POOL.freeCount().get(pages));
    for (int chain = 0; chain < chains.length; chain++) {
      ByteReader read = ByteChain.DYNAMIC.read(pages, chains[chain]);
      assertThat(read.readBytes(read.remaining())).isEqualTo(contents[chain]);
      all.addAll(recordsFrom(pages, chains[chain]));
    }
    assertThat((long) new HashSet<>(all).size())
        .isEqualTo(all.size())
        .isEqualTo(POOL.last().get(pages));
  }

  @ParameterizedTest
  @CsvSource({"2000,14000", "200,1500", "100,40000"})
  void valuesThatAreRewrittenStayOnFewPagesInAFileOfSteadySize(int minBytes, int maxBytes) {
    store.commit(
        pages -> {
          IntStream.range(0, chains.length)
              .forEach(chain -> rewrite(pages, chain, minBytes, maxBytes));
          long freshPages = pagesOfAllChains(pages);
          long freshRecords = POOL.last().get(pages);
          random
              .ints(100L * chains.length, 0, chains.length)
              .forEach(chain -> rewrite(pages, chain, minBytes, maxBytes));

          assertThat(pagesOfAllChains(pages)).isLessThan(freshPages * 9 / 4);
          assertThat(POOL.last().get(pages)).isLessThan(freshRecords * 4 / 3);
          assertEveryRecordHasOnePlace(pages);
        });
  }

  /** The first release takes from the list and adds to it without knowing of the hints. */
  @Test
  void hintsThatAreOutOfDateDoNoHarm() {
    store.commit(
        pages -> {
          IntStream.range(0, chains.length).forEach(chain -> rewrite(pages, chain, 1, 12_000));
          for (int round = 0; round < 3000; round++) {
            for (int section = 0; round % 3 == 0 && section < 6; section++) {
              List<Long> free = recordsFrom(pages, POOL.firstFree().get(pages));
              long hint =
                  free.isEmpty() || random.nextInt(4) == 0
                      ? random.nextLong(POOL.last().get(pages))
                      : free.get(random.nextInt(free.size()));
              Bytes.put40(
                  pages.write(StoreFile.METADATA, Page.FIRST), 636 + section * Address.BYTES, hint);
            }
            rewrite(pages, random.nextInt(chains.length), 1, 12_000);
          }
          assertEveryRecordHasOnePlace(pages);
        });
  }
}
