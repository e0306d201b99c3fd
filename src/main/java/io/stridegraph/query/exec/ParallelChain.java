package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Predicates;
import io.stridegraph.query.plan.Slot;
import io.stridegraph.query.plan.Term;
import io.stridegraph.tx.GraphView;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Text;
import org.jspecify.annotations.Nullable;

/**
 * Opens the chain of a whole query so that it takes all cores once it has turned out to be large.
 *
 * <p>Each stretch of row-wise nodes has a gate before it. A small query passes through, at no cost.
 * After enough work the gate shuts, and the rest of its input is dealt out in morsels. If a sink
 * that can be split follows, each worker fills one. Otherwise the results are put back in order.
 */
final class ParallelChain {
  /** About a tenth of a millisecond, which is what starting a helper costs. */
  private static final int WORK_BEFORE_HELP = 12_000;

  private static final int MAX_WINDOW_ROWS = 1 << 17;
  private static final int MORSELS_PER_WORKER = 16;

  /** A stretch that multiplies its rows by more is not worth holding in memory. */
  private static final int MAX_FAN_OUT = 16;

  private static final int MAX_MORSEL_RESULTS = 4 * MAX_FAN_OUT * Batch.FULL;

  private final Chain chain;
  private final Worker worker;

  private ParallelChain(Chain chain, Worker worker) {
    this.chain = chain;
    this.worker = worker;
  }

  static Operator open(Chain chain, Operator input, Worker worker) {
    if (Crew.SIZE == 1 || worker.shared.profile != null) {
      return chain.open(input, Frame.WHOLE);
    }
    return new ParallelChain(chain, worker).open(input);
  }

  private Operator open(Operator input) {
    List<Node> nodes = chain.nodes;
    int from = sourceEnd(nodes);
    Operator rows = chain.open(input, Frame.WHOLE, 0, from);
    while (from < nodes.size()) {
      int to = from;
      while (to < nodes.size() && nodes.get(to).isRowWise()) {
        to++;
      }
      if (to < nodes.size()
          && chain.stages[to] instanceof Stage.Splitting<?> sink
          && sink.splits()
          && (to > from || !nodes.get(to).parts().isEmpty())) {
        Stretch stretch = new Stretch(rows, from, to);
        rows = chain.guarded(Operator.lazily(() -> stretch.drain(sink)), to);
      } else {
        rows = to > from ? chain.guarded(new Exchange(new Stretch(rows, from, to)), to - 1) : rows;
        rows = chain.open(rows, Frame.WHOLE, to, Math.min(to + 1, nodes.size()));
      }
      from = to + 1;
    }
    return rows;
  }

  /** A few start elements cannot be dealt out, but their neighbours can. */
  private int sourceEnd(List<Node> nodes) {
    if (nodes.get(0) instanceof Node.Scan scan && scan.isNarrow()) {
      Slot edge = null;
      for (int i = 1; i < nodes.size() && nodes.get(i).isRowWise(); i++) {
        edge = edge == null && nodes.get(i) instanceof Node.Expand expand ? expand.edge() : edge;
        // Only the worker that has found an edge can read its properties from a list.
        if (edge != null
            && (!chain.sites[i].isLive(edge)
                || i + 1 == nodes.size()
                || !nodes.get(i + 1).isRowWise())) {
          return i + 1;
        }
      }
    }
    return 1;
  }

  /** Row-wise nodes, and the gate before them. */
  private final class Stretch implements Operator {
    private final Operator input;
    private final int from;
    private final int to;
    private final Operator serial;
    private final List<Chain> helpers = new ArrayList<>();

    private long workBefore = -1;
    private long ownWork;
    private long rowsIn;
    private long rowsOut;
    private boolean staysOpen;
    private boolean isShut;
    private boolean hasEnded;
    private int end;

    Stretch(Operator input, int from, int to) {
      this.input = input;
      this.from = from;
      this.to = to;
      end = to;
      serial = chain.open(this, Frame.WHOLE, from, to);
    }

    /** The gate. */
    @Override
    public @Nullable Batch next() {
      ownWork += workBefore < 0 ? 0 : worker.work() - workBefore;
      if (!staysOpen && ownWork + rowsIn > WORK_BEFORE_HELP) {
        isShut = mayShare();
        staysOpen = !isShut;
      }
      Batch batch = isShut ? null : input.next();
      rowsIn += batch == null ? 0 : batch.size;
      workBefore = worker.work();
      return batch;
    }

    private boolean mayShare() {
      GraphView view = worker.view();
      // Pending changes and recorded reads keep state that one thread at a time may use.
      return !view.hasChanges()
          && !view.recordsReads()
          && rowsOut <= MAX_FAN_OUT * rowsIn
          && !(chain.nodes.get(0) instanceof Node.Input)
          && !Term.anyIn(chain.nodes.subList(from, end), Stretch::needsCaller);
    }

    private static boolean needsCaller(Term term) {
      if (term instanceof Condition.Has has) {
        // Only an interrupt stops a pattern, and only the caller gets one.
        return has.filter().tests().stream()
            .anyMatch(test -> Predicates.hasRegex(test.predicate()));
      }
      return (term instanceof Expr.Call call && call.function().usesTransaction())
          || (term instanceof Condition.Is is && Predicates.hasRegex(is.predicate()))
          || (term instanceof Condition.Compare compare
              && compare.test() instanceof Text.RegexPredicate)
          || term instanceof Node.OneByOne
          || term instanceof Node.Collect;
    }

    /** Takes more input than has been worked off so far, and cuts it up. Empty at the end. */
    private List<Batch> window(long mostRows) {
      List<Batch> batches = new ArrayList<>();
      int size = 0;
      while (!hasEnded && size < mostRows) {
        Batch batch = input.next();
        hasEnded = batch == null;
        if (batch != null) {
          batches.add(batch);
          size += batch.size;
        }
      }
      rowsIn += size;
      List<Batch> morsels = new ArrayList<>();
      int most = Math.min(Batch.FULL, 1 + size / (MORSELS_PER_WORKER * Crew.SIZE));
      Operator slices =
          Operator.slicing(
              Operator.of(batches),
              most < Batch.FULL / 2 ? most : 2 * Batch.FULL,
              chain.sites[from - 1].slots());
      for (Batch morsel; (morsel = slices.next()) != null; ) {
        morsels.add(morsel);
      }
      return morsels;
    }

    private void staff(Crew crew) {
      for (Worker helper : crew.workers.subList(1, Crew.SIZE)) {
        helpers.add(
            new Chain(
                chain.nodes.subList(from, end),
                new Site(helper, chain.sites[end - 1].live(), false)));
      }
    }

    private Operator open(int part, Operator morsels) {
      return part == 0
          ? chain.open(morsels, Frame.WHOLE, from, to)
          : helpers.get(part - 1).open(morsels, Frame.WHOLE, 0, to - from);
    }

    @SuppressWarnings("unchecked") // The helpers' stages are made from the same node.
    <S extends Stage.Sink> Operator drain(Stage.Splitting<S> stage) {
      end = to + 1;
      S sink = stage.newSink();
      sink.drain(serial);
      List<Batch> morsels = isShut ? window(MAX_WINDOW_ROWS) : List.of();
      if (morsels.isEmpty()) {
        return sink.finish();
      }
      try (Crew crew = new Crew(worker)) {
        staff(crew);
        List<S> sinks = new ArrayList<>(List.of(sink));
        helpers.forEach(
            helper -> sinks.add(((Stage.Splitting<S>) helper.stages[to - from]).newSink()));
        for (int done = 0;
            !morsels.isEmpty();
            done += morsels.size(), morsels = window(MAX_WINDOW_ROWS)) {
          pour(crew, morsels, done, sinks);
        }
        sinks.subList(1, sinks.size()).forEach(other -> stage.absorb(sink, other));
      }
      return sink.finish();
    }

    private void pour(Crew crew, List<Batch> morsels, int done, List<? extends Stage.Sink> sinks) {
      crew.run(
          part -> {
            for (int i = part; i < morsels.size(); i += Crew.SIZE) {
              sinks.get(part).startMorsel(1 + done + i);
              sinks.get(part).drain(open(part, Operator.of(morsels.get(i))));
            }
          });
    }
  }

  /** Runs a stretch a window at a time, and gives its results in the order of its input. */
  private final class Exchange implements Operator {
    private final Stretch stretch;
    private final Deque<Operator> ready = new ArrayDeque<>();
    private @Nullable Crew crew;

    Exchange(Stretch stretch) {
      this.stretch = stretch;
      ready.add(stretch.serial);
    }

    @Override
    public @Nullable Batch next() {
      while (!ready.isEmpty() || (stretch.isShut && runWindow())) {
        Batch batch = ready.getFirst().next();
        if (batch != null) {
          stretch.rowsOut += batch.size;
          return batch;
        }
        ready.removeFirst();
      }
      return null;
    }

    private boolean runWindow() {
      if (!stretch.mayShare() || worker.hasContinued()) {
        stretch.isShut = false;
        ready.add(stretch.open(0, stretch.hasEnded ? () -> null : stretch.input));
        return true;
      }
      // A limit further on wastes no more than the work that was done before.
      List<Batch> morsels = stretch.window(Math.min(MAX_WINDOW_ROWS / 4, 2 * stretch.rowsIn));
      if (morsels.isEmpty()) {
        return false;
      }
      Operator[] results = new Operator[morsels.size()];
      // The forks are closed before a result goes out, so that a paused query holds no snapshot.
      try (Crew all = assembled()) {
        all.run(
            part -> {
              for (int i = part; i < results.length; i += Crew.SIZE) {
                results[i] = results(part, morsels.get(i));
              }
            });
      }
      ready.addAll(Arrays.asList(results));
      return true;
    }

    private Crew assembled() {
      if (crew == null) {
        crew = new Crew(worker);
        stretch.staff(crew);
      } else {
        crew.fork();
      }
      return crew;
    }

    /** A morsel with too many results is left to the caller, which need not hold them. */
    private Operator results(int part, Batch morsel) {
      List<Batch> batches = new ArrayList<>();
      Operator rows = stretch.open(part, Operator.of(morsel.with(morsel.bulks, null)));
      int size = 0;
      for (Batch batch; (batch = rows.next()) != null; ) {
        batches.add(batch);
        size += batch.size;
        if (size > MAX_MORSEL_RESULTS) {
          return Operator.lazily(
              () ->
                  stretch.open(
                      0, Chain.withoutGone(Operator.of(morsel), chain.sites[stretch.from - 1])));
        }
      }
      return Operator.of(batches);
    }
  }
}
