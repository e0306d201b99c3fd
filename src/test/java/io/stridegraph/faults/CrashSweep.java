package io.stridegraph.faults;

import io.stridegraph.StrideGraph;
import io.stridegraph.admin.Progress;
import io.stridegraph.admin.copy.StoreRewrite;
import io.stridegraph.disk.SimulatedDisk;
import io.stridegraph.disk.SimulatedDisk.Operation;
import io.stridegraph.error.StorageException;
import io.stridegraph.log.StoreDirectory;
import io.stridegraph.model.Administration;
import io.stridegraph.model.Graphs;
import io.stridegraph.model.Model;
import io.stridegraph.model.Operations;
import io.stridegraph.model.Questions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Predicate;

/**
 * Runs a seeded workload of creation, transactions, index builds, columns and compaction, and
 * crashes it before every write, sync and change of a name. Each crash is recovered and compared
 * with the model.
 *
 * <p>Some recoveries are swept in turn, along with a commit and a close after them. Now and then
 * the workload itself goes on from a crash. With odd seeds, operations also fail and the disk
 * fills.
 */
final class CrashSweep {
  private static final int USUAL_VERTICES = 12;
  private static final int MAX_DEPTH = 2;

  private final long seed;
  private final Random random;
  private final String[] settings;
  private Predicate<Path> ignoredSyncs = path -> false;
  private long crashPoints;

  private record Crash(SimulatedDisk disk, Expectation expected) {}

  CrashSweep(long seed) {
    this.seed = seed;
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    settings = new String[] {"cacheSize=" + (seed % 4 == 1 ? "32k" : "4m"), "checkpointSize=24k"};
  }

  CrashSweep withoutSyncsOf(Predicate<Path> files) {
    ignoredSyncs = files;
    return this;
  }

  /** Returns the number of crashes that were recovered and checked. */
  long run(int transactions) {
    Crash start = new Crash(new SimulatedDisk(seed), Expectation.exactly(new Model()));
    try {
      for (int left = transactions; left > 0; ) {
        int length = 1 + random.nextInt(20);
        start = new Life(start, 0).live(length);
        left -= length;
      }
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError("Seed %d, crash point %d: %s".formatted(seed, crashPoints, e), e);
    }
    return crashPoints;
  }

  /** One process, from opening the database to closing it. */
  private final class Life implements SimulatedDisk.Hook {
    private final SimulatedDisk disk;
    private final int depth;
    private final boolean faulty;
    private Expectation expected;
    private Crash goOnFrom;
    private boolean mayFail;

    Life(Crash start, int depth) {
      disk = start.disk();
      expected = start.expected();
      this.depth = depth;
      faulty = depth == 0 && seed % 2 == 1;
      disk.ignoreSyncs(ignoredSyncs);
      disk.setHook(this);
    }

    /** Returns where the next life starts. */
    Crash live(int transactions) {
      mayFail = faulty && random.nextInt(4) == 0;
      try (StrideGraph graph = Graphs.open(disk, settings)) {
        mayFail = false;
        expected = Expectation.exactly(verify(graph, expected));
        mayFail = faulty;
        for (int i = 0; i < transactions && transact(graph); i++) {
          if (random.nextInt(8) == 0) {
            createOrDropIndex(graph);
          }
          if (faulty && random.nextInt(10) == 0) {
            disk.leaveFree(random.nextInt(20_000));
          }
        }
      } catch (StorageException e) {
        if (!mayFail) {
          throw e;
        }
      }
      if (depth == 0 && random.nextInt(5) == 0) {
        compact();
      }
      disk.makeRoom();
      if (disk.openFiles() != 0) {
        throw new AssertionError(disk.openFiles() + " files were left open");
      }
      crash();
      return goOnFrom != null ? goOnFrom : new Crash(disk, expected);
    }

    private void compact() {
      try {
        if (StoreDirectory.holdsDatabase(disk, Graphs.DIRECTORY)) {
          StoreRewrite.run(Graphs.settings(Graphs.DIRECTORY, settings), disk, Progress.NONE);
        }
      } catch (StorageException e) {
        if (!mayFail) {
          throw e;
        }
      }
    }

    /** An index takes several commits, so after a failure it may be there or not. */
    private void createOrDropIndex(StrideGraph graph) {
      Model after = expected.acknowledged().copy();
      Runnable work = Administration.createOrDropIndex(graph, after, random);
      expected = new Expectation(expected.acknowledged(), after);
      work.run();
      expected = Expectation.exactly(after);
    }

    /** Returns whether the database still takes writes. */
    private boolean transact(StrideGraph graph) {
      Model before = expected.acknowledged();
      Model after = before.copy();
      try {
        new Operations(graph, after, random, USUAL_VERTICES).makeSome();
        expected = new Expectation(before, after);
        graph.tx().commit();
        expected = Expectation.exactly(after);
        before = after;
        if (random.nextInt(8) == 0) {
          Administration.refreshColumns(graph);
        }
      } catch (StorageException e) {
        if (!mayFail || e.getMessage().contains("may or may not be stored")) {
          throw e;
        }
        expected = Expectation.exactly(before);
        graph.tx().close();
        if (random.nextBoolean()) {
          disk.makeRoom();
        }
        return !e.getMessage().contains("refuses writes");
      }
      return true;
    }

    @Override
    public void before(Operation operation, Path path) throws IOException {
      boolean changesDisk = operation != Operation.READ && operation != Operation.SCRATCH;
      if (changesDisk) {
        crash();
      }
      if (mayFail
          && path.startsWith(Graphs.DIRECTORY)
          && random.nextInt(changesDisk ? 50 : 300) == 0) {
        throw new IOException("Input/output error");
      }
    }

    private void crash() {
      boolean killed = depth < MAX_DEPTH && random.nextInt(4) == 0;
      SimulatedDisk left = killed ? disk.afterKill() : disk.afterPowerLoss();
      crashPoints++;
      if (depth == 0 && random.nextInt(100) == 0) {
        goOnFrom = new Crash(left.afterKill(), expected);
      }
      // A kill leaves unsynced writes that a later power loss can still take, so it is swept more.
      if (depth < MAX_DEPTH && random.nextInt((killed ? 20 : 100) * (1 + 2 * depth)) == 0) {
        new Life(new Crash(left, expected), depth + 1).live(1);
        return;
      }
      try (StrideGraph graph = Graphs.open(left, settings)) {
        verify(graph, expected);
      }
    }
  }

  private Model verify(StrideGraph graph, Expectation expected) {
    Graphs.database(graph).indexAdmin().resumeBuilds();
    Administration.assertSound(graph);
    Model found = expected.match(graph);
    if (random.nextInt(10) == 0) {
      new Questions(graph, found, random).askOne();
      graph.tx().rollback();
    }
    return found;
  }
}
