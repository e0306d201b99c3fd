package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.Liveness;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Slot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Node.Branch}. */
final class BranchStage implements Stage {
  private final Node.Branch branch;
  private final Site site;
  private final Worker worker;
  private final List<Slot> results = new ArrayList<>();
  private final List<Arm> arms = new ArrayList<>();
  private final int[] resultSlots;
  private final int[] reads;

  private record Arm(@Nullable Selector guard, Chain chain, List<Slot> outputs) {}

  BranchStage(Node.Branch branch, Site site) {
    this.branch = branch;
    this.site = site;
    worker = site.worker();
    reads = Batch.slots(Liveness.before(branch, site.live()));
    BitSet liveResults = new BitSet();
    for (Slot result : branch.results()) {
      if (site.isLive(result)) {
        results.add(result);
        liveResults.set(result.id());
      }
    }
    resultSlots = Batch.slots(liveResults);

    // An arm that runs for each row gives only its results, and they are joined to that row.
    BitSet carried = branch.isRowWise() ? liveResults : site.live();
    for (Node.Branch.Arm arm : branch.arms()) {
      arms.add(
          new Arm(
              arm.guard().equals(Condition.ALWAYS) ? null : Selectors.of(arm.guard(), worker),
              new Chain(arm.nodes(), site.with(Liveness.afterArm(branch, arm, carried))),
              results.stream()
                  .map(result -> arm.outputs().get(branch.results().indexOf(result)))
                  .toList()));
    }
  }

  @Override
  public Operator open(Operator input, Frame frame) {
    if (!branch.isRowWise()) {
      return PerPartition.open(input, frame, site, rows -> Operator.lazily(() -> forAllRows(rows)));
    }
    boolean inOrder = branch.mode() == Node.Branch.Mode.EACH_ROW || frame.isPartitioned();
    return Operator.flatMapping(input, parents -> forEachRow(parents, inOrder));
  }

  /** The rows that each arm gets. */
  private List<Selection> route(Batch batch) {
    List<Selection> routes = new ArrayList<>(arms.size());
    Selection open = Selection.all(batch.size);
    for (Arm arm : arms) {
      Selection taken =
          arm.guard == null || open.size() == 0
              ? Selection.all(open.size())
              : arm.guard.select(batch.select(open, reads));
      routes.add(open.narrow(taken));
      open = branch.exclusive() ? open.narrow(taken.complement(open.size())) : open;
    }
    return routes;
  }

  private Operator run(Arm arm, Operator rows, Frame frame) {
    return Operator.mapping(
        arm.chain.open(Chain.withoutGone(rows, new Site(worker, site.live(), reads, true)), frame),
        batch -> {
          Batch own = batch.with(batch.bulks, batch.partitions);
          for (int i = 0; i < results.size(); i++) {
            own.set(results.get(i), batch.column(arm.outputs.get(i)));
          }
          return own;
        });
  }

  private Operator forAllRows(Operator input) {
    Worker.Holding holding = worker.holding(branch.exclusive() ? "choose()" : "union()");
    List<List<Batch>> inputs = new ArrayList<>();
    arms.forEach(arm -> inputs.add(new ArrayList<>()));
    for (Batch batch; (batch = input.next()) != null; ) {
      holding.add(batch.heapBytes(reads));
      List<Selection> routes = route(batch);
      for (int i = 0; i < arms.size(); i++) {
        if (routes.get(i).size() > 0) {
          inputs.get(i).add(batch.select(routes.get(i), reads));
        }
      }
    }
    List<Operator> streams = new ArrayList<>();
    for (int i = 0; i < arms.size(); i++) {
      if (!inputs.get(i).isEmpty()) {
        streams.add(run(arms.get(i), Operator.of(inputs.get(i)), Frame.WHOLE));
      }
    }
    return holding.until(inTurn(streams));
  }

  private Operator forEachRow(Batch parents, boolean inOrder) {
    Batch arguments = parents.asArguments();
    List<Selection> routes = route(parents);
    List<Operator> streams = new ArrayList<>();
    for (int i = 0; i < arms.size(); i++) {
      if (routes.get(i).size() > 0) {
        streams.add(
            onlyFor(
                routes.get(i),
                parents.size,
                run(
                    arms.get(i),
                    Operator.of(arguments.select(routes.get(i), reads)),
                    Frame.ofChild(parents.size))));
      }
    }
    Operator rows =
        streams.size() == 1
            ? streams.get(0)
            : inOrder ? new Interleaving(streams) : inTurn(streams);

    return new Operator() {
      private int skippedRows;

      @Override
      public @Nullable Batch next() {
        Batch batch = skippedRows == parents.size ? null : rows.next();
        return batch == null ? null : joined(parents, batch);
      }

      @Override
      public void skipThrough(int partition) {
        while (parents.partitions != null
            && skippedRows < parents.size
            && parents.partition(skippedRows) <= partition) {
          skippedRows++;
        }
        rows.skipThrough(skippedRows - 1);
      }
    };
  }

  /** A count gives a row for every partition, also for one that went to another arm. */
  private Operator onlyFor(Selection routed, int size, Operator rows) {
    if (routed.size() == size) {
      return rows;
    }
    boolean[] isRouted = new boolean[size];
    for (int i = 0; i < routed.size(); i++) {
      isRouted[routed.rows()[i]] = true;
    }
    return Operator.mapping(
        rows,
        batch ->
            batch.select(
                Selection.of(batch.size, row -> isRouted[batch.partition(row)]), resultSlots));
  }

  private Batch joined(Batch parents, Batch children) {
    Batch rows =
        parents.gather(Objects.requireNonNull(children.partitions), children.size, site.slots());
    if (children.bulks != null) {
      long[] bulks = new long[children.size];
      for (int row = 0; row < bulks.length; row++) {
        bulks[row] = Batch.times(rows.bulk(row), children.bulks[row]);
      }
      rows = rows.with(bulks, rows.partitions);
    }
    for (Slot result : results) {
      rows.set(result, children.column(result));
    }
    return rows;
  }

  static Operator inTurn(List<Operator> streams) {
    Deque<Operator> rest = new ArrayDeque<>(streams);
    return () -> {
      for (; !rest.isEmpty(); rest.removeFirst()) {
        Batch batch = rest.getFirst().next();
        if (batch != null) {
          return batch;
        }
      }
      return null;
    };
  }

  /** Gives the results of several arms by parent row, and those of one row arm by arm. */
  private final class Interleaving implements Operator {
    private final List<Operator> streams;
    private final List<@Nullable Batch> heads;

    Interleaving(List<Operator> streams) {
      this.streams = streams;
      heads = new ArrayList<>(Collections.nCopies(streams.size(), null));
    }

    @Override
    public @Nullable Batch next() {
      // The arm whose batch ends first may have more for that row, before any later arm has its
      // turn.
      int frontier = Integer.MAX_VALUE;
      int frontierArm = 0;
      for (int i = 0; i < streams.size() && frontier > 0; i++) {
        Batch head = heads.get(i) != null ? heads.get(i) : streams.get(i).next();
        if (head == null) {
          streams.remove(i);
          heads.remove(i--);
          continue;
        }
        heads.set(i, head);
        if (head.partition(head.size - 1) < frontier) {
          frontier = head.partition(head.size - 1);
          frontierArm = i;
        }
      }

      List<Batch> ready = new ArrayList<>();
      for (int i = 0; i < streams.size(); i++) {
        Batch head = heads.get(i);
        int count = 0;
        while (head != null
            && count < head.size
            && head.partition(count) <= (i <= frontierArm ? frontier : frontier - 1)) {
          count++;
        }
        if (head != null && count > 0) {
          ready.add(head.slice(0, count, resultSlots));
          heads.set(i, count == head.size ? null : head.slice(count, head.size, resultSlots));
        }
      }
      return ready.size() < 2
          ? (ready.isEmpty() ? null : ready.get(0))
          : Batch.concat(ready, resultSlots, worker).byPartition(resultSlots);
    }

    @Override
    public void skipThrough(int partition) {
      streams.forEach(stream -> stream.skipThrough(partition));
    }
  }
}
