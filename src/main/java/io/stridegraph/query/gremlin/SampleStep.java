package io.stridegraph.query.gremlin;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.SampleGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.CollectingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.ProjectedTraverser;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalProduct;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalUtil;

/**
 * Stands for {@code sample()}, whose own draw counts through every bulk and cannot be stopped. Here
 * each traverser waits for a random time, the shorter the more it weighs, and the first to finish
 * are drawn.
 */
final class SampleStep<S> extends CollectingBarrierStep<S> implements TraversalParent {
  private static final long serialVersionUID = 1L;

  private final int amount;
  private Traversal.Admin<S, Number> weights;

  private record Waiting<S>(ProjectedTraverser<S, Number> traverser, long left, double until) {
    static <S> Waiting<S> from(double now, ProjectedTraverser<S, Number> traverser, long left) {
      double rate = traverser.getProjections().get(0).doubleValue() * left;
      double time = ThreadLocalRandom.current().nextExponential() / rate;
      return new Waiting<>(traverser, left, rate > 0 ? now + time : Double.POSITIVE_INFINITY);
    }
  }

  SampleStep(SampleGlobalStep<S> standard) {
    super(standard.getTraversal());
    amount = standard.getAmountToSample();
    weights = integrateChild(standard.getLocalChildren().get(0));
  }

  @Override
  public void processAllStarts() {
    while (starts.hasNext()) {
      Traverser.Admin<S> start = starts.next();
      TraversalProduct weight = TraversalUtil.produce(start, weights);
      if (!weight.isProductive()) {
        continue;
      }
      if (!(weight.get() instanceof Number number)) {
        throw new IllegalStateException(
            "sample() needs a number as each weight, and by() gave %s for %s."
                .formatted(weight.get(), start));
      }
      traverserSet.add(new ProjectedTraverser<>(start, List.of(number)));
    }
  }

  @Override
  @SuppressWarnings("unchecked") // The set holds only what processAllStarts() has put there.
  public void barrierConsumer(TraverserSet<S> candidates) {
    if (candidates.bulkSize() <= amount) {
      return;
    }
    PriorityQueue<Waiting<S>> queue =
        new PriorityQueue<>(Comparator.comparingDouble(Waiting<S>::until));
    for (Traverser.Admin<S> candidate : candidates) {
      queue.add(Waiting.from(0, (ProjectedTraverser<S, Number>) candidate, candidate.bulk()));
    }
    candidates.clear();
    for (int drawn = 0; drawn < amount; drawn++) {
      if (Thread.interrupted()) {
        throw new TraversalInterruptedException();
      }
      Waiting<S> first = queue.remove();
      Traverser.Admin<S> one = first.traverser.split();
      one.setBulk(1);
      candidates.add(one);
      if (first.left > 1) {
        queue.add(Waiting.from(first.until, first.traverser, first.left - 1));
      }
    }
  }

  @Override
  @SuppressWarnings("unchecked") // The interface lets the caller choose the types.
  public <A, B> List<Traversal.Admin<A, B>> getLocalChildren() {
    return List.of((Traversal.Admin<A, B>) weights);
  }

  @Override
  public Set<TraverserRequirement> getRequirements() {
    return getSelfAndChildRequirements(TraverserRequirement.BULK);
  }

  @Override
  public void setTraversal(Traversal.Admin<?, ?> parent) {
    super.setTraversal(parent);
    integrateChild(weights);
  }

  @Override
  public SampleStep<S> clone() {
    SampleStep<S> clone = (SampleStep<S>) super.clone();
    clone.weights = weights.clone();
    return clone;
  }
}
