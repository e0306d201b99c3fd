package io.stridegraph.page;

import static io.stridegraph.log.Stores.fill;
import static io.stridegraph.log.Stores.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.disk.DiskFile;
import io.stridegraph.disk.SimulatedDisk;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.error.SnapshotExpiredException;
import io.stridegraph.error.StorageException;
import io.stridegraph.log.PagedStore;
import io.stridegraph.log.Stores;
import io.stridegraph.model.Graphs;
import io.stridegraph.tx.Database;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PageCacheTest {
  private static final int CACHED = 8;
  private static final int OLD = 200;
  private static final Path FILE = Graphs.DIRECTORY.resolve(Stores.FILE.fileName());

  private final SimulatedDisk disk = new SimulatedDisk(0);
  private final PagedStore store = Stores.open(disk, CACHED, OLD, Database.BACKGROUND_THREADS);

  @AfterEach
  void close() throws IOException {
    store.close();
  }

  @Test
  void everySnapshotKeepsItsVersionThroughEvictionsAndCheckpoints() {
    Random random = new Random(3);
    int[] newest = new int[21];
    Map<Snapshot, int[]> open = new HashMap<>();
    List<Snapshot> order = new ArrayList<>();
    for (int round = 1; round < 1500; round++) {
      int page = 1 + random.nextInt(20);
      int value = round;
      newest[page] = value;
      store.commit(pages -> Bytes.putInt(pages.write(Stores.FILE, page), Page.BODY, value));
      if (random.nextInt(30) == 0) {
        store.checkpoint();
      }
      if (random.nextInt(4) == 0) {
        order.add(store.snapshot());
        open.put(order.get(order.size() - 1), newest.clone());
      }
      if (order.size() > random.nextInt(1, 9)) {
        order.remove(random.nextInt(order.size())).close();
      }
      for (Snapshot snapshot : order) {
        int read = 1 + random.nextInt(20);
        assertThat(Bytes.getInt(snapshot.read(Stores.FILE, read), Page.BODY))
            .isEqualTo(open.get(snapshot)[read]);
      }
      assertThat(store.cache().residentPages()).isLessThanOrEqualTo(CACHED);
    }
  }

  @Test
  void aPageThatWasReadNeverChangesAlsoAfterItsSnapshotHasClosed() {
    fill(store, 1, 1);
    byte[] kept;
    try (Snapshot reader = store.snapshot()) {
      kept = reader.read(Stores.FILE, 1);
    }
    byte[] asRead = kept.clone();
    for (int value = 2; value < 10; value++) {
      fill(store, 2, value);
      assertThat(kept).isEqualTo(asRead);
    }
  }

  @Test
  void aPageThatWasOnlyPeekedAtLendsItsArrayToALaterCommit() {
    Set<byte[]> arrays = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int value = 1; value < 50; value++) {
      fill(store, 1, value);
      try (Snapshot reader = store.snapshot()) {
        byte[] page = reader.peek(Stores.FILE, 1);
        assertThat(Bytes.getInt(page, Page.BODY)).isEqualTo(value);
        arrays.add(page);
      }
    }
    assertThat(arrays).hasSize(2);
  }

  @Test
  void concurrentReadersSeeEachCommitWholeAndNeverGoBack() {
    AtomicBoolean done = new AtomicBoolean();
    Runnable reader =
        () -> {
          for (int last = 0; !done.get(); ) {
            int[] seen = values(store, 12);
            assertThat(seen).hasSize(1);
            assertThat(seen[0]).isGreaterThanOrEqualTo(last);
            last = seen[0];
          }
        };
    List<CompletableFuture<Void>> readers = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      readers.add(CompletableFuture.runAsync(reader, Database.BACKGROUND_THREADS));
    }
    try {
      for (int value = 1; value <= 600; value++) {
        fill(store, 12, value);
      }
    } finally {
      done.set(true);
    }
    readers.forEach(CompletableFuture::join);
  }

  @Test
  void aCommitMayBeFarLargerThanTheCacheAndLeavesNoTraceIfItThrows() {
    fill(store, 600, 1);

    assertThatThrownBy(
            () ->
                store.commit(
                    pages -> {
                      fill(pages, 700, 2);
                      assertThat(values(pages, 700)).containsExactly(2);
                      throw new IllegalStateException("changed my mind");
                    }))
        .hasMessage("changed my mind");

    assertThat(values(store, 700)).containsExactly(1, 0);
    assertThat(store.cache().residentPages()).isLessThanOrEqualTo(CACHED);
  }

  @Test
  void oneReaderCostsOneCopyOfAPageHoweverOftenItChanges() {
    try (Snapshot reader = store.snapshot()) {
      for (int value = 1; value < 3 * OLD; value++) {
        fill(store, 1, value);
      }
      assertThat(values(reader, 1)).containsExactly(0);
    }
  }

  @Test
  void pastTheLimitTheOldestReaderFailsButAProtectedOrYoungerOneGoesOn() {
    try (Snapshot shielded = store.cache().protectedSnapshot()) {
      fill(store, OLD + 1, 1);
      try (Snapshot oldest = store.snapshot()) {
        fill(store, OLD, 2);
        store.checkpoint(); // Or one in the background would protect a version for a while.
        assertThat(values(oldest, OLD)).containsExactly(1);
        try (Snapshot younger = store.snapshot()) {
          fill(store, 5, 3);

          assertThatThrownBy(() -> values(oldest, 1)).isInstanceOf(SnapshotExpiredException.class);
          assertThat(values(younger, OLD)).containsExactly(2);
          assertThat(values(shielded, OLD)).containsExactly(0);
        }
      }
    }
  }

  @Test
  void aDamagedPageIsReportedAndTheOthersAreStillServed() throws IOException {
    fill(store, 50, 1);
    store.checkpoint();
    values(store, 50);

    disk.flipByte(FILE, 7 * Page.SIZE + 100);

    assertThatThrownBy(() -> values(store, 50))
        .isInstanceOf(CorruptStoreException.class)
        .hasMessageContainingAll("vertices.db", "page 7");
    assertThat(values(store, 6)).containsExactly(1);
  }

  @Test
  void aSoundPageInTheWrongPlaceIsReported() throws IOException {
    fill(store, 50, 1);
    store.checkpoint();
    values(store, 50);
    try (DiskFile file = disk.open(FILE)) {
      byte[] page = new byte[Page.SIZE];
      file.read(2 * Page.SIZE, page, 0, Page.SIZE);
      file.write(3 * Page.SIZE, page, 0, Page.SIZE);
    }

    assertThatThrownBy(() -> values(store, 50)).hasMessageContaining("page 3 has checksum");
  }

  @Test
  void aFailedReadCanBeTriedAgain() {
    fill(store, 50, 1);
    store.checkpoint();
    disk.setHook(
        (operation, path) -> {
          throw new IOException("Input/output error");
        });
    try (Snapshot snapshot = store.snapshot()) {
      assertThatThrownBy(() -> values(snapshot, 50))
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("Input/output error");

      disk.setHook(SimulatedDisk.Hook.NONE);

      assertThat(values(snapshot, 50)).containsExactly(1);
    }
  }
}
