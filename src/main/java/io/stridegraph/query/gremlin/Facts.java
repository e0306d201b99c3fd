package io.stridegraph.query.gremlin;

import io.stridegraph.isolation.IsolationStep;
import io.stridegraph.query.plan.Predicates;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.structure.StrideElement;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSideEffects;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.Deleting;
import org.apache.tinkerpop.gremlin.process.traversal.step.LambdaHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.Mutating;
import org.apache.tinkerpop.gremlin.process.traversal.step.SideEffectCapable;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.Writing;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.PathFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TimeLimitStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConstantStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PathStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SackStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TreeStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.InjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.ProfileSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SackValueStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.TreeSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.util.Attachable;
import org.apache.tinkerpop.gremlin.util.function.ConstantSupplier;
import org.jspecify.annotations.Nullable;

/** What all the steps of a traversal, its children's included, mean for the compiler. */
final class Facts {
  private static final String TINKERPOP = "org.apache.tinkerpop.";
  private static final int MAX_DEPTH = 8;

  private final GraphContext context;

  boolean writes;

  /** Whether it matters when each step runs. */
  boolean hasEffects;

  boolean hasLabels;
  boolean hasSack;
  boolean needsPath;
  boolean needsPathBeyondOtherV;
  boolean hasOneBulk;
  boolean isProfiled;

  /** Whether a vertex of another graph may turn up, which only a standard step can hop from. */
  boolean mayMeetForeignElements;

  Facts(Traversal.Admin<?, ?> root, GraphContext context) {
    this.context = context;
    Steps.forEach(root, this::note);
    TraversalSideEffects sideEffects = root.getSideEffects();
    for (String key : sideEffects.keys()) {
      noteConstant(sideEffects.getSupplier(key));
    }
    noteConstant(sideEffects.getSackInitialValue());
    hasSack |= sideEffects.getSackInitialValue() != null;
  }

  private void noteConstant(@Nullable Supplier<?> supplier) {
    mayMeetForeignElements |=
        supplier instanceof ConstantSupplier<?> && isForeign(supplier.get(), MAX_DEPTH);
  }

  private void note(Step<?, ?> step) {
    writes |= step instanceof Mutating || step instanceof Writing || step instanceof Deleting;
    hasEffects |= writes || hasEffect(step);
    hasLabels |= !step.getLabels().isEmpty() || step instanceof MatchStep;
    hasSack |= step instanceof SackValueStep || step instanceof SackStep;
    isProfiled |= step instanceof ProfileSideEffectStep;
    mayMeetForeignElements |=
        isLambda(step)
            || (step instanceof ConstantStep<?, ?> constant
                && isForeign(constant.getConstant(), MAX_DEPTH))
            || (step instanceof InjectStep<?> inject
                && isForeign(inject.getInjections(), MAX_DEPTH));

    // A parent repeats the requirements of its children, which are noted by themselves.
    boolean isPathStep =
        step instanceof PathStep
            || step instanceof PathFilterStep
            || step instanceof TreeStep
            || step instanceof TreeSideEffectStep;
    if (isPathStep || !(step instanceof TraversalParent)) {
      Set<TraverserRequirement> requirements = step.getRequirements();
      boolean readsPath = requirements.contains(TraverserRequirement.PATH);
      needsPath |= readsPath;
      needsPathBeyondOtherV |= readsPath && !(step instanceof EdgeOtherVertexStep);
      hasOneBulk |= requirements.contains(TraverserRequirement.ONE_BULK);
    }
  }

  private static boolean isLambda(Step<?, ?> step) {
    return step instanceof SackValueStep<?, ?, ?> sack
        ? !(sack.getSackFunction() instanceof Operator)
        : step instanceof LambdaHolder;
  }

  /** Whether a step does, or may do, anything but turn traversers into traversers. */
  static boolean hasEffect(Step<?, ?> step) {
    if (step instanceof ProfileSideEffectStep || step instanceof IsolationStep) {
      return false;
    } else if (step instanceof SideEffectCapable) {
      // In the root it is a barrier, whose effect is complete before a later step runs.
      return !step.getTraversal().isRoot() || !(step instanceof Barrier);
    } else if (step instanceof HasStep<?> has) {
      return !has.getHasContainers().stream().allMatch(Steps::isStandard);
    }
    return step instanceof Mutating
        || step instanceof Writing
        || step instanceof Deleting
        || step instanceof SideEffectStep
        || isLambda(step)
        || step instanceof TimeLimitStep
        || (step instanceof CallStepContract
            && !(step.getPreviousStep() instanceof EmptyStep && step.getTraversal().isRoot()))
        || (step instanceof IsStep<?> is && !Predicates.isStandard(is.getPredicate()))
        || !step.getClass().getName().startsWith(TINKERPOP);
  }

  private boolean isForeign(@Nullable Object value, int depth) {
    if (value instanceof Element) {
      return !(value instanceof Attachable)
          && !(value instanceof StrideElement own && context.owns(own));
    } else if (depth == 0) {
      return true;
    } else if (value instanceof Map<?, ?> map) {
      return isForeign(map.keySet(), depth) || isForeign(map.values(), depth);
    } else if (value instanceof Object[] array) {
      return isForeign(Arrays.asList(array), depth);
    } else if (value instanceof Collection<?> items) {
      return items.stream().anyMatch(item -> isForeign(item, depth - 1));
    }
    return value instanceof Iterable || value instanceof Iterator || value instanceof Map.Entry;
  }
}
