package io.stridegraph.log;

import static io.stridegraph.log.Stores.fill;
import static io.stridegraph.log.Stores.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stridegraph.disk.DiskFile;
import io.stridegraph.disk.SimulatedDisk;
import io.stridegraph.disk.SimulatedDisk.Operation;
import io.stridegraph.error.CorruptStoreException;
import io.stridegraph.error.StorageException;
import io.stridegraph.model.Graphs;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class LogTest {
  private static final Path FIRST_LOG = Graphs.DIRECTORY.resolve("log-0.wal");

  private final SimulatedDisk disk = new SimulatedDisk(0);

  @Test
  void aDeltaTurnsTheOldPageIntoTheNewWithinItsBound() {
    Random random = new Random(5);
    for (int round = 0; round < 500; round++) {
      byte[] before = new byte[Page.SIZE];
      random.nextBytes(before);
      byte[] after = before.clone();
      int gap = 1 + random.nextInt(round % 2 == 0 ? 20 : 2000);
      for (int at = Page.SIZE - 1; at >= Page.BODY; at -= 1 + random.nextInt(gap)) {
        after[at]++;
      }
      after[0]++;
      byte[] delta = new byte[PageDelta.MAX_BYTES];

      int end = PageDelta.encode(Stores.FILE, 1, before, after, delta, 0);
      PageDelta.applyAll(delta, 0, end, onePage(before));

      assertThat(before).isEqualTo(after);
    }
  }

  private static PageWriter onePage(byte[] bytes) {
    return new PageWriter() {
      @Override
      public byte[] write(StoreFile file, int page) {
        return bytes;
      }

      @Override
      public byte[] read(StoreFile file, int page) {
        return bytes;
      }
    };
  }

  @Test
  void aLogCutAnywhereInItsLastEntryRecoversTheEntriesBefore() throws IOException {
    PagedStore store = Stores.open(disk);
    fill(store, 1, 1);
    long start = store.logBytes();
    fill(store, 1, 2);
    for (long end = start; end < store.logBytes(); end += end < start + 40 ? 1 : 400) {
      SimulatedDisk torn = disk.afterPowerLoss();
      try (DiskFile log = torn.open(FIRST_LOG)) {
        log.truncate(end);
      }
      assertThat(values(Stores.open(torn), 1)).containsExactly(1);
    }
  }

  @Test
  void damageBeforeTheLastEntryIsAnErrorThatLeavesTheLogInPlace() throws IOException {
    PagedStore store = Stores.open(disk);
    fill(store, 1, 1);
    long start = store.logBytes();
    fill(store, 1, 2);
    long end = store.logBytes();
    fill(store, 1, 3);
    for (long position = start; position < end; position += position < start + 40 ? 1 : 400) {
      SimulatedDisk damaged = disk.afterPowerLoss();
      damaged.flipByte(FIRST_LOG, position);

      assertThatThrownBy(() -> Stores.open(damaged))
          .isInstanceOf(CorruptStoreException.class)
          .hasMessageContainingAll("log-0.wal", "byte " + start, "later commits follow");

      damaged.flipByte(FIRST_LOG, position);
      assertThat(values(Stores.open(damaged.afterKill()), 1)).containsExactly(3);
    }
  }

  @Test
  void aMissingLogIsAnError() throws IOException {
    fill(Stores.open(disk), 1, 1);
    SimulatedDisk crashed = disk.afterPowerLoss();
    crashed.delete(FIRST_LOG);

    assertThatThrownBy(() -> Stores.open(crashed)).hasMessageContainingAll("log-0.wal", "missing");
  }

  @Test
  void anEntryOfManyFragmentsIsWhollyThereOrWhollyAbsent() {
    PagedStore store = Stores.open(disk);
    fill(store, 100, 1);
    List<Integer> recovered = new ArrayList<>();
    disk.setHook(
        (operation, path) -> {
          int[] found = values(Stores.open(disk.afterPowerLoss()), 100);
          assertThat(found).hasSize(1);
          recovered.add(found[0]);
        });

    fill(store, 400, 2);

    assertThat(recovered).hasSizeGreaterThan(4).startsWith(1, 1, 1);
    assertThat(values(Stores.open(disk.afterPowerLoss()), 400)).containsExactly(2);
  }

  @Test
  void aCommitThatRanOutOfRoomHalfwayIsSkippedByRecovery() {
    PagedStore store = Stores.open(disk);
    fill(store, 1, 1);
    disk.leaveFree(600 << 10);
    assertThatThrownBy(() -> fill(store, 200, 2)).isInstanceOf(StorageException.class);
    disk.makeRoom();

    fill(store, 1, 3);

    assertThat(values(Stores.open(disk.afterPowerLoss()), 200)).containsExactly(3, 0);
  }

  @Test
  void commitsAppendedTogetherShareOneSyncAndShowOnlyAfterIt() {
    PagedStore store = Stores.open(disk);
    AtomicInteger syncs = new AtomicInteger();
    disk.setHook((operation, path) -> syncs.addAndGet(operation == Operation.SYNC ? 1 : 0));
    Runnable first = store.append(pages -> fill(pages, 1, 1));
    Runnable second = store.append(pages -> fill(pages, 1, 2));
    assertThat(values(store, 1)).containsExactly(0);

    first.run();
    second.run();

    assertThat(syncs).hasValue(1);
    assertThat(values(store, 1)).containsExactly(2);
  }

  @Test
  void commitsMadeWhileACheckpointRunsSurviveACrashAtEachOfItsSteps() {
    List<Runnable> waiting = new ArrayList<>();
    PagedStore store = Stores.open(disk, 1000, 1000, waiting::add);
    AtomicInteger last = new AtomicInteger();
    while (waiting.isEmpty()) {
      fill(store, 20, last.incrementAndGet());
    }
    disk.setHook(
        (operation, path) -> {
          if (!path.toString().endsWith(".wal")) {
            fill(store, 22, last.incrementAndGet());
            assertThat(values(Stores.open(disk.afterPowerLoss()), 22)).containsExactly(last.get());
          }
        });
    int before = last.get();

    waiting.get(0).run();

    assertThat(last.get()).isGreaterThan(before + 4);
    assertThat(values(Stores.open(disk.afterPowerLoss()), 22)).containsExactly(last.get());
  }

  @Test
  void withNoThreadToBeHadACommitRunsTheCheckpointItself() {
    PagedStore store =
        Stores.open(
            disk,
            1000,
            1000,
            job -> {
              throw new RejectedExecutionException();
            });

    for (int value = 1; value <= 12; value++) {
      fill(store, 100, value);
    }

    assertThat(store.logBytes()).isLessThan(2 << 20);
    assertThat(values(Stores.open(disk.afterPowerLoss()), 100)).containsExactly(12);
  }

  @Test
  void eitherCopyOfTheControlFileIsEnough() throws IOException {
    try (PagedStore store = Stores.open(disk)) {
      fill(store, 1, 1);
    }
    Path control = Graphs.DIRECTORY.resolve(ControlFile.NAME);
    for (int position : List.of(0, 9, 30, Page.SIZE + 9)) {
      SimulatedDisk damaged = disk.afterKill();
      damaged.flipByte(control, position);
      assertThat(values(Stores.open(damaged), 1)).containsExactly(1);
    }
    disk.flipByte(control, 30);
    disk.flipByte(control, Page.SIZE + 30);
    assertThatThrownBy(() -> Stores.open(disk.afterKill())).hasMessageContaining("neither copy");
  }
}
