package io.stridegraph.process.batch;

import io.stridegraph.process.step.ElementFilter;
import io.stridegraph.process.step.StrideGraphStep;
import io.stridegraph.record.ElementKind;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.AddressCursor;
import io.stridegraph.tx.GraphView;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.jspecify.annotations.Nullable;

/**
 * One run of a plan. It picks the source, and after each hop decides how equal vertices are put
 * together, which is what keeps many hops from costing the product of their degrees.
 */
final class Execution {
  private final GraphContext context;
  private final GraphView view;
  private final Plan plan;
  private final @Nullable Profile profile;

  /** The stages that have been placed, and not yet run, behind the source. */
  private final List<Stage> placed = new ArrayList<>();

  private Source source;

  /** Whether the rows at this point are known to be distinct, with bulks of one. */
  private boolean distinct;

  private Execution(
      GraphContext context,
      GraphView view,
      Plan plan,
      Iterator<? extends Traverser<?>> input,
      @Nullable Profile profile) {
    this.context = context;
    this.view = view;
    this.plan = plan;
    this.profile = profile;
    source = plan.start() == null ? new TraverserSource(context, input) : sourceOf(plan.start());
  }

  static Iterator<Result> run(
      GraphContext context,
      Plan plan,
      Iterator<? extends Traverser<?>> input,
      @Nullable Profile profile) {
    GraphView origin = context.view();
    if (plan.reduction() != null) {
      return new Execution(context, origin, plan, input, profile)
          .reduce(plan.reduction())
          .iterator();
    }
    GraphView own = origin.continuation();
    try {
      return new Output(
          context, origin, own, plan, new Execution(context, own, plan, input, profile).stream());
    } catch (RuntimeException e) {
      own.close();
      throw e;
    }
  }

  private Source sourceOf(StrideGraphStep<?, ?> start) {
    ElementFilter filter = start.folding().filter();
    AddressCursor found = start.lookUp(view);
    if (found != null) {
      return (worker, part, parts) ->
          new CursorOperator(worker, found::fill, start.folding().limit());
    }
    distinct = true;
    if (!filter.testsOnlyLabels()) {
      place(new Has(filter, false));
    }
    return new ScanSource(view, filter.kind(), filter.labels(view));
  }

  private <A extends Accumulator<A>> List<Result> reduce(Reduction<A> reduction) {
    placeStages();
    List<Result> results =
        reduction.results(Pipelines.drain(view, source, placed, reduction::open), context, view);
    if (profile != null) {
      profile.note(reduction.toString());
    }
    return results;
  }

  private Operator stream() {
    placeStages();
    Worker worker = Worker.caller(view);
    return Pipelines.open(worker, source.open(worker, 0, 1), placed);
  }

  private void placeStages() {
    List<Stage> stages = plan.stages();
    // The neighbours of a few vertices rarely repeat.
    boolean mayRepeat = source instanceof ScanSource || plan.start() == null;
    for (int i = 0; i < stages.size(); i++) {
      Stage stage = stages.get(i);
      if (stage instanceof Hop hop && takesAllRows(stages.subList(i + 1, stages.size()))) {
        place(new Hop(hop.step(), hop.toEdges(), true));
      } else if (!(stage instanceof Dedup && distinct)) {
        place(stage);
      }
      if (stage instanceof Hop || stage instanceof EdgeEnd) {
        distinct = false;
        if (!(stage instanceof Hop hop && hop.toEdges())) {
          putTogether(stages.subList(i + 1, stages.size()), mayRepeat);
          mayRepeat = true;
        }
      } else if (stage instanceof Dedup) {
        distinct = true;
      }
    }
  }

  private boolean takesAllRows(List<Stage> later) {
    for (Stage stage : later) {
      if (stage instanceof Limit) {
        return false;
      }
    }
    return plan.reduction() != null;
  }

  private void putTogether(List<Stage> later, boolean mayRepeat) {
    Stage firstStateful = null;
    for (int i = later.size() - 1; i >= 0; i--) {
      firstStateful = later.get(i).splits() ? firstStateful : later.get(i);
    }
    // If a dedup() comes before anything counts the rows, their bulks are of no use.
    distinct = firstStateful instanceof Dedup;
    boolean onlyCounted =
        later.isEmpty() && plan.reduction() != null && !plan.reduction().readsRows();
    if (!distinct && (!mayRepeat || onlyCounted)) {
      return;
    }
    long lastAddress = ElementKind.VERTEX.lastAddress().get(view.pages());
    if (takesAllRows(later) && (!distinct || source.isLarge()) && Gather.fits(lastAddress)) {
      boolean toOne = distinct;
      source = Pipelines.drain(view, source, placed, part -> new Gather(lastAddress, toOne));
      placed.clear();
      if (profile != null) {
        profile.note(toOne ? "gather(distinct)" : "gather");
      }
    } else {
      place(distinct ? new Dedup(ElementKind.VERTEX) : new Merge());
    }
  }

  private void place(Stage stage) {
    placed.add(profile == null ? stage : profile.measured(stage));
  }
}
