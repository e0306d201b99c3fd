package io.stridegraph.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

/** {@code -Dsweep.points=N} sweeps at least N crash points, from {@code -Dsweep.seed} on. */
class CrashSweepTest {
  private static final int TRANSACTIONS = 60;

  @Test
  void everyCrashLeavesAllAcknowledgedCommitsAndNoPartOfAnother() {
    long wanted = Long.getLong("sweep.points", 2000);
    long points = 0;
    for (long seed = Long.getLong("sweep.seed", 0); points < wanted; seed++) {
      long swept = new CrashSweep(seed).run(TRANSACTIONS);
      assertThat(swept).isGreaterThan(TRANSACTIONS / 2);
      points += swept;
      System.out.printf("Seed %d is done: %d crash points so far%n", seed, points);
    }
  }

  @Test
  void aSeedRepeatsExactly() {
    assertThat(new CrashSweep(1).run(5)).isEqualTo(new CrashSweep(1).run(5));
  }

  @Test
  void withoutTheLogsSyncTheSweepReportsALoss() {
    CrashSweep sweep = new CrashSweep(0).withoutSyncsOf(file -> file.toString().endsWith(".wal"));

    assertThatThrownBy(() -> sweep.run(TRANSACTIONS)).hasMessageContaining("A commit was lost");
  }

  @Test
  void withoutTheSyncsOfACheckpointTheSweepReportsDamage() {
    CrashSweep sweep = new CrashSweep(0).withoutSyncsOf(file -> file.toString().endsWith(".db"));

    assertThatThrownBy(() -> sweep.run(TRANSACTIONS)).hasMessageContaining("is damaged");
  }
}
