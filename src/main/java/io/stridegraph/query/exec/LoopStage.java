package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.Kind;
import io.stridegraph.query.plan.Liveness;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Slot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Node.Loop} level by level, and hands rows on while a level is still being worked
 * off.
 */
final class LoopStage implements Stage {
  /** Rows that must come out by their start are tried together, up to this many for each start. */
  private static final int TRIED_ROWS_PER_START = 256;

  private static final int TRIED_LEVELS = 1 << 10;

  private final Node.Loop loop;
  private final Node.Loop.Exits exits;
  private final Site site;
  private final Worker worker;

  /** For the rows between two rounds, without the counter, which is the same for all of a level. */
  private final Site waiting;

  private final int[] withCounter;
  private final Chain body;
  private final @Nullable Selector until;
  private final @Nullable Selector emit;
  private final boolean isStateless;

  /** Rows with different paths never merge. */
  private boolean triesMerging = true;

  private boolean triesTogether = true;

  LoopStage(Node.Loop loop, Site site) {
    this.loop = loop;
    this.site = site;
    exits = loop.exits();
    worker = site.worker();
    BitSet carried = Liveness.betweenRounds(loop, site.live());
    withCounter = Batch.slots(carried);
    waiting = site.with(Liveness.without(carried, List.of(loop.counter())));
    body = new Chain(loop.body(), site.with(Liveness.afterBody(loop, carried)));
    until = exits.until().equals(Condition.NEVER) ? null : Selectors.of(exits.until(), worker);
    emit = exits.emit().equals(Condition.NEVER) ? null : Selectors.of(exits.emit(), worker);
    isStateless = Node.areRowWise(loop.body());
  }

  @Override
  public Operator open(Operator input, Frame frame) {
    if (frame.isPartitioned() && isStateless) {
      return Operator.flatMapping(input, batch -> byPartition(batch, frame));
    } else if (frame.isPartitioned() || loop.starts() == Node.Loop.Starts.ALL) {
      return PerPartition.open(input, frame, site, rows -> new Levels(rows, 0, Long.MAX_VALUE));
    } else if (loop.starts() == Node.Loop.Starts.BATCH) {
      return Operator.flatMapping(
          input, batch -> new Levels(Operator.of(batch), 0, Long.MAX_VALUE));
    }
    return Operator.flatMapping(
        input,
        batch ->
            Operator.mapping(
                byPartition(
                    batch.with(batch.bulks, Batch.range(0, batch.size)), Frame.ofChild(batch.size)),
                rows -> rows.with(rows.bulks, null)));
  }

  /**
   * Many short loops run far faster together. But then none can be cut short, so a batch that turns
   * out to be much work starts over, one partition at a time.
   */
  private Operator byPartition(Batch batch, Frame frame) {
    if (triesTogether && batch.partition(0) != batch.partition(batch.size - 1)) {
      long mark = worker.heldBytes();
      Levels levels =
          new Levels(
              Operator.of(batch),
              frame.partitions(),
              worker.work() + (long) batch.size * TRIED_ROWS_PER_START);
      List<Batch> results = new ArrayList<>();
      for (Batch rows; (rows = levels.next()) != null; ) {
        results.add(rows);
      }
      worker.releaseTo(mark);
      if (!levels.hasGivenUp) {
        return Operator.of(
            results.isEmpty()
                ? List.of()
                : List.of(Batch.concat(results, site.slots(), worker).byPartition(site.slots())));
      }
      triesTogether = false;
    }
    return PerPartition.open(
        Operator.of(batch), frame, site, rows -> new Levels(rows, 0, Long.MAX_VALUE));
  }

  private final class Levels implements Operator {
    private final Frame frame;
    private final long maxWork;
    private final Deque<Batch> leaving = new ArrayDeque<>();

    /** The starts at first, and then what the body makes of each level. */
    private @Nullable Operator arriving;

    private int level;
    private Level next = new Level();
    private boolean hasGivenUp;

    Levels(Operator starts, int partitions, long maxWork) {
      arriving = starts;
      this.maxWork = maxWork;
      frame = new Frame(partitions, isStateless ? null : new HashMap<>());
    }

    @Override
    public @Nullable Batch next() {
      while (leaving.isEmpty() && arriving != null) {
        hasGivenUp = worker.work() > maxWork || (maxWork != Long.MAX_VALUE && level > TRIED_LEVELS);
        if (hasGivenUp) {
          return null;
        }
        Batch batch = arriving.next();
        worker.worked(1);
        if (batch != null) {
          arrive(
              assigned(batch, level == 0 ? Node.Loop.Variable::initial : Node.Loop.Variable::next));
          continue;
        }
        Operator rows = next.finish();
        int rounds = level++;
        next = new Level();
        arriving =
            rows == null
                ? null
                : body.open(
                    Chain.withoutGone(
                        Operator.mapping(rows, some -> counted(some, rounds)), waiting),
                    frame);
      }
      return leaving.pollFirst();
    }

    private Batch assigned(Batch batch, Function<Node.Loop.Variable, Slot> source) {
      Batch rows = batch.with(batch.bulks, batch.partitions);
      for (Node.Loop.Variable variable : loop.variables()) {
        if (waiting.isLive(variable.slot())) {
          rows.set(variable.slot(), batch.column(source.apply(variable)));
        }
      }
      return counted(rows, level);
    }

    /**
     * First the tests that come after a round, if there was one, and then those before the next.
     */
    private void arrive(Batch batch) {
      Batch rows = level == 0 ? batch : test(batch, !exits.untilFirst(), !exits.emitFirst());
      rows = test(rows, exits.untilFirst(), exits.emitFirst());
      if (rows.size > 0) {
        next.add(rows);
      }
    }

    /** Returns the rows that stay in the loop. */
    private Batch test(Batch rows, boolean testsUntil, boolean testsEmit) {
      boolean ends = testsUntil && level >= exits.times();
      if (rows.size == 0
          || !(ends || (testsUntil && until != null) || (testsEmit && emit != null))) {
        return rows;
      }
      Selection ending =
          ends
              ? Selection.all(rows.size)
              : testsUntil && until != null ? until.select(rows) : Selection.all(0);
      Selection staying = ending.complement(rows.size);
      Batch stayers = rows.select(staying, withCounter);
      Selection leavers = ending;
      if (testsEmit && emit != null && stayers.size > 0) {
        leavers =
            staying.narrow(emit.select(stayers).complement(stayers.size)).complement(rows.size);
      }
      if (leavers.size() > 0) {
        leaving.addLast(rows.select(leavers, site.slots()));
      }
      return stayers;
    }
  }

  private Batch counted(Batch rows, int rounds) {
    return withCounter.length == waiting.slots().length
        ? rows
        : rows.with(rows.bulks, rows.partitions)
            .set(loop.counter(), Vector.repeating(Vector.Type.INT, rounds, rows.size));
  }

  /** The rows that wait for the next round. */
  private final class Level {
    private static final int TELLING_SIZE = 1 << 12;

    private final Worker.Holding holding = worker.holding("repeat()");
    private final List<Batch> batches = new ArrayList<>();
    private @Nullable MergedRows merged;
    private long size;

    void add(Batch rows) {
      size += rows.size;
      if (merged == null && triesMerging && size > 1) {
        merged = new MergedRows(waiting, "repeat()");
        batches.forEach(merged::add);
        batches.clear();
      }
      if (merged == null || !triesMerging) {
        batches.add(rows);
        holding.add(rows.heapBytes(waiting.slots()));
        return;
      }
      merged.add(rows);
      triesMerging =
          merged.size() < TELLING_SIZE
              || MergedRows.hasPaid(merged.added(), merged.size())
              || !hasPaths(rows);
    }

    private boolean hasPaths(Batch rows) {
      return loop.variables().stream()
          .anyMatch(
              variable ->
                  variable.slot().kind() == Kind.PATH
                      && rows.columns[variable.slot().id()] != null);
    }

    @Nullable Operator finish() {
      if (size == 0) {
        return null;
      }
      Operator rest = holding.until(BufferStage.refilled(batches, waiting));
      return merged == null ? rest : BranchStage.inTurn(List.of(merged.finish(), rest));
    }
  }
}
