package io.stridegraph.query.gremlin;

import io.stridegraph.isolation.IsolationStep;
import io.stridegraph.query.exec.PathNode;
import io.stridegraph.query.exec.Profile;
import io.stridegraph.query.exec.Run;
import io.stridegraph.query.optimize.Explanation;
import io.stridegraph.query.optimize.Optimizer;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Plan;
import io.stridegraph.structure.GraphContext;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.Profiling;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ProfileStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.EmptyTraverser;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.apache.tinkerpop.gremlin.process.traversal.util.MutableMetrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.jspecify.annotations.Nullable;

/** Stands in a traversal for the steps that were compiled, and gives the results of their plan. */
public final class CompiledStep extends AbstractStep<Object, Object>
    implements Profiling, AutoCloseable {
  private static final long serialVersionUID = 1L;

  private final transient GraphContext context;
  private final transient Plan plan;
  private final transient Optimizer.Surroundings surroundings;
  private final transient Set<TraverserRequirement> requirements;

  private final transient Paths paths;

  /**
   * What becomes of the histories of a segment's results.
   *
   * @param areWhole whether they have every object of the path, and so end with the result
   * @param keptLabels the only labels that the traversers keep, or null for all
   */
  record Paths(boolean areWhole, @Nullable Set<String> keptLabels) {}

  private transient @Nullable Run run;
  private transient @Nullable Profile profile;
  private transient @Nullable Labeller labeller;
  private boolean mustRestart;
  private boolean endsSorted;

  CompiledStep(
      Traversal.Admin<?, ?> traversal,
      GraphContext context,
      Plan plan,
      Optimizer.Surroundings surroundings,
      Set<TraverserRequirement> requirements,
      Paths paths) {
    super(traversal);
    this.context = context;
    this.plan = plan;
    this.surroundings = surroundings;
    this.requirements = requirements;
    this.paths = paths;
  }

  // The inherited methods learn of the end from an exception, whose unwinding is a good part of a
  // short query.
  @Override
  public boolean hasNext() {
    if (nextEnd.bulk() == 0) {
      nextEnd = fetch();
    }
    return nextEnd.bulk() > 0;
  }

  @Override
  public Traverser.Admin<Object> next() {
    return prepareTraversalForNextStep(processNextStart());
  }

  @Override
  protected Traverser.Admin<Object> processNextStart() {
    if (!hasNext()) {
      throw FastNoSuchElementException.instance();
    }
    Traverser.Admin<Object> result = nextEnd;
    nextEnd = EmptyTraverser.instance();
    return result;
  }

  private Traverser.Admin<Object> fetch() {
    if (Thread.interrupted()) {
      close();
      throw new TraversalInterruptedException();
    }
    Run current = run;
    if (current == null) {
      boolean readsAhead = traversal.isRoot() && !surroundings.haveEffects();
      current =
          new Run(
              plan,
              context,
              traversal.getSideEffects(),
              starts,
              readsAhead,
              surroundings == Optimizer.Surroundings.WRITES,
              profile);
      run = current;
      endsSorted = endsSorted();
    } else if (mustRestart) {
      current.restart();
    }
    mustRestart = false;

    boolean hadRunDry = !traversal.isRoot() && current.hasRunDry();
    // A parent such as repeat() gives its child more traversers later. The steps before are asked
    // only once in a call, since a local() that is asked twice runs its child on no traverser.
    if (!current.advance() && !(hadRunDry && restarts(current) && current.advance())) {
      return EmptyTraverser.instance();
    }
    if (endsSorted) {
      return new SortedTraverser(current.value(), current.bulk());
    }
    if (plan.history() == null) {
      Step<Object, Object> self = this;
      return traversal.getTraverserGenerator().generate(current.value(), self, current.bulk());
    }
    labeller = labeller == null ? new Labeller(traversal) : labeller;
    Traverser.Admin<Object> traverser = labeller.traverser(current, paths.areWhole);
    if (paths.keptLabels != null) {
      traverser.keepLabels(paths.keptLabels);
    }
    return traverser;
  }

  private boolean endsSorted() {
    boolean isLast = nextStep instanceof EmptyStep || nextStep instanceof IsolationStep;
    if (traversal.isRoot() && isLast && plan.history() == null) {
      for (Node node : plan.nodes()) {
        if (node instanceof Node.Sort) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean restarts(Run current) {
    List<Node> nodes = plan.nodes();
    boolean isFedAgain =
        nodes.get(0) instanceof Node.Input && Node.areRowWise(nodes.subList(1, nodes.size()));
    if (isFedAgain) {
      current.restart();
    }
    return isFedAgain;
  }

  /**
   * Makes a result's traverser by replaying its history, as the step that gives each entry its
   * labels.
   */
  private static final class Labeller extends AbstractStep<Object, Object>
      implements PathNode.Visitor {
    private static final long serialVersionUID = 1L;

    private Traverser.@Nullable Admin<Object> traverser;

    Labeller(Traversal.Admin<?, ?> traversal) {
      super(traversal);
    }

    Traverser.Admin<Object> traverser(Run run, boolean endsWithResult) {
      traverser = null;
      run.visitHistory(this);
      if (traverser == null || !endsWithResult) {
        entry(run.value(), Collections.emptySet());
      }
      Traverser.Admin<Object> result = Objects.requireNonNull(traverser);
      result.setBulk(run.bulk());
      return result;
    }

    @Override
    @SuppressWarnings("unchecked") // A traverser can carry any object.
    public void origin(Traverser.Admin<?> origin, Set<String> moreLabels) {
      traverser = ((Traverser.Admin<Object>) origin).split();
      traverser.addLabels(moreLabels);
    }

    @Override
    public void entry(@Nullable Object object, Set<String> ownLabels) {
      labels = ownLabels;
      Step<Object, Object> self = this;
      traverser =
          traverser == null
              ? getTraversal().getTraverserGenerator().generate(object, self, 1)
              : traverser.split(object, self);
    }

    @Override
    protected Traverser.Admin<Object> processNextStart() {
      throw FastNoSuchElementException.instance();
    }
  }

  @Override
  public Set<TraverserRequirement> getRequirements() {
    return requirements;
  }

  @Override
  public void setMetrics(MutableMetrics metrics) {
    profile = new Profile(metrics);
  }

  /** Leaves the run alone, since a clone is reset while it still shares that with its original. */
  @Override
  public void reset() {
    super.reset();
    mustRestart = true;
  }

  @Override
  public CompiledStep clone() {
    CompiledStep clone = (CompiledStep) super.clone();
    clone.run = null;
    clone.profile = null;
    clone.labeller = null;
    return clone;
  }

  @Override
  public void close() {
    if (run != null) {
      run.close();
    }
  }

  /** A profile has a row for each operator, and so needs no tree. */
  @Override
  public String toString() {
    return nextStep instanceof ProfileStep
        ? "CompiledStep"
        : "CompiledStep(" + Explanation.of(plan, context) + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CompiledStep step && step.plan.equals(plan);
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(plan);
  }
}
