package io.stridegraph.server.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LedgerFileTest {
  private static final UUID SESSION = new UUID(1, 2);

  @TempDir private Path directory;

  @Test
  void onlyUnfinishedTransactionsTakeRoomAndOutliveTheServer() throws Exception {
    try (LedgerFile ledger = LedgerFile.in(directory)) {
      assertThat(ledger.begin(SESSION, 7)).isEmpty();
      for (long i = 0; i < 100; i++) {
        assertThat(ledger.begin(new UUID(0, i), i)).isEmpty();
        ledger.end(new UUID(0, i), Set.of(i));
      }
    }
    assertThat(directory.resolve(LedgerFile.NAME)).hasSize(64);
    try (LedgerFile ledger = LedgerFile.in(directory)) {
      assertThat(ledger.begin(SESSION, 8)).containsExactly(7L);
      assertThat(ledger.begin(new UUID(0, 99), 9)).isEmpty();
    }
  }

  @Test
  void pastItsCapacityItForgetsTheOldest() throws Exception {
    try (LedgerFile many = LedgerFile.inMemory();
        LedgerFile ledger = LedgerFile.in(directory)) {
      for (long i = 0; i < LedgerFile.CAPACITY; i++) {
        assertThat(many.begin(new UUID(0, i), i)).isEmpty();
      }
      assertThat(ledger.begin(SESSION, 7)).isEmpty();
      ledger.adopt(many.export());
    }
    assertThat(directory.resolve(LedgerFile.NAME)).hasSize(32L * LedgerFile.CAPACITY);
    try (LedgerFile ledger = LedgerFile.in(directory)) {
      assertThat(ledger.begin(SESSION, 8)).isEmpty();
      assertThat(ledger.begin(new UUID(0, 1), 9)).containsExactly(1L);
      assertThat(ledger.begin(new UUID(0, 0), 9)).isEmpty();
    }
  }

  @Test
  void anEndThatOvertakesItsBeginningLeavesNothing() throws Exception {
    try (LedgerFile ledger = LedgerFile.inMemory()) {
      ledger.end(SESSION, Set.of(7L));
      assertThat(ledger.begin(SESSION, 7)).isEmpty();

      assertThat(ledger.note(SESSION, 8)).isEqualTo(new LedgerFile.Knowledge(Set.of(), Set.of(7L)));
    }
  }
}
