package io.stridegraph.process.strategy;

import io.stridegraph.process.step.ElementFilter;
import io.stridegraph.process.step.Folding;
import io.stridegraph.process.step.Folding.Demand;
import io.stridegraph.process.step.OtherEnd;
import io.stridegraph.record.ElementKind;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.IdentityTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.TokenTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupCountStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LabelStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/** Reads the steps after one step into a {@link Folding}, and takes out the filters among them. */
final class Folder {
  private final List<HasContainer> containers = new ArrayList<>(2);

  /** The first step that is neither a folded filter nor a barrier. */
  private Step<?, ?> next;

  private Folder(Step<?, ?> step, int position) {
    Traversal.Admin<?, ?> traversal = step.getTraversal();
    next = step.getNextStep();
    for (int nextPosition = position + 1; ; ) {
      Step<?, ?> following = next.getNextStep();
      if (next instanceof HasStep<?> has && canFold(has)) {
        containers.addAll(has.getHasContainers());
        TraversalHelper.copyLabels(has, has.getPreviousStep(), false);
        traversal.removeStep(nextPosition);
      } else if (next instanceof NoOpBarrierStep) {
        nextPosition++;
      } else {
        return;
      }
      next = following;
    }
  }

  static boolean canFold(HasStep<?> has) {
    for (HasContainer container : has.getHasContainers()) {
      if (!ElementFilter.canHold(container)) {
        return false;
      }
    }
    return true;
  }

  static Folding afterStart(GraphStep<?, ?> step, int position) {
    Folder folder = new Folder(step, position);
    ElementFilter filter =
        new ElementFilter(
            step.returnsVertex() ? ElementKind.VERTEX : ElementKind.EDGE, folder.containers);
    if (step.getIds().length == 0 && filter.testsOnlyLabels() && readsOnlyLabels(folder.next)) {
      return new Folding(filter, Folding.NO_LIMIT, Demand.COUNT_BY_LABEL, null, null);
    }
    return folder.folding(filter, null);
  }

  /** Returns null if there is nothing to gain over the stock step. */
  static @Nullable Folding afterHop(VertexStep<?> step, int position) {
    if (step.returnsVertex()) {
      OtherEnd end = OtherEnd.after(step, step.getNextStep());
      return end == null ? null : Folding.ofPlainHop(end);
    }
    Folder folder = new Folder(step, position);
    Folding folding =
        folder.folding(
            new ElementFilter(ElementKind.EDGE, folder.containers),
            OtherEnd.after(step, folder.next));
    return folding.isEmpty() ? null : folding;
  }

  private Folding folding(ElementFilter filter, @Nullable OtherEnd otherEnd) {
    Step<?, ?> afterRange = next instanceof RangeGlobalStep ? next.getNextStep() : next;
    return new Folding(
        filter,
        limitOf(next),
        afterRange instanceof CountGlobalStep ? Demand.COUNT : Demand.ELEMENTS,
        next instanceof OrderGlobalStep<?, ?> order ? topN(order) : null,
        otherEnd);
  }

  private static long limitOf(Step<?, ?> step) {
    return step instanceof RangeGlobalStep<?> range && range.getHighRange() >= 0
        ? range.getHighRange()
        : Folding.NO_LIMIT;
  }

  @SuppressWarnings("rawtypes") // order() declares a raw Comparable.
  private static Folding.@Nullable TopN topN(OrderGlobalStep<?, ?> order) {
    long count = limitOf(order.getNextStep());
    var comparators = order.getComparators();
    String firstKey = Steps.plainKey(comparators.get(0).getValue0());
    if (count == Folding.NO_LIMIT || firstKey == null) {
      return null;
    }
    List<String> keys = new ArrayList<>();
    for (var comparator : comparators) {
      Object direction = comparator.getValue1();
      Traversal.Admin<?, ?> by = comparator.getValue0();
      String key = Steps.plainKey(by);
      // Any other by() might drop elements, and then the first few would not be enough.
      boolean dropsOnlyByKey =
          key != null || by instanceof TokenTraversal || by instanceof IdentityTraversal;
      if (!dropsOnlyByKey || (direction != Order.asc && direction != Order.desc)) {
        return null;
      }
      if (key != null && !key.equals(firstKey)) {
        keys.add(key);
      }
    }
    Object firstDirection = comparators.get(0).getValue1();
    return new Folding.TopN(
        firstKey, firstDirection == Order.desc, count, comparators.size() > 1, keys);
  }

  /**
   * Matches {@code groupCount().by(label)}, {@code label().groupCount()} and {@code
   * label().dedup()}.
   */
  private static boolean readsOnlyLabels(Step<?, ?> step) {
    if (step instanceof GroupCountStep<?, ?> count) {
      return count.getLocalChildren().size() == 1
          && count.getLocalChildren().get(0) instanceof TokenTraversal<?, ?> by
          && by.getToken() == T.label;
    }
    Step<?, ?> then = step.getNextStep();
    return step instanceof LabelStep
        && ((then instanceof GroupCountStep<?, ?> count && count.getLocalChildren().isEmpty())
            || (then instanceof DedupGlobalStep<?> dedup
                && dedup.getLocalChildren().isEmpty()
                && dedup.getScopeKeys().isEmpty()));
  }
}
