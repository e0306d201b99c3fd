package io.stridegraph.process.batch;

import io.stridegraph.process.step.StrideGraphStep;
import io.stridegraph.process.strategy.Steps;
import io.stridegraph.record.ElementKind;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.TokenTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupCountStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MaxGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MeanGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MinGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SumGlobalStep;
import org.apache.tinkerpop.gremlin.structure.PropertyType;
import org.apache.tinkerpop.gremlin.structure.T;
import org.javatuples.Pair;
import org.jspecify.annotations.Nullable;

/** A plan, and the last of the steps that it stands for. */
record Run(Plan plan, Step<?, ?> last) {
  /** Completes the stages that were read with what the next steps do to their rows. */
  static Run of(@Nullable StrideGraphStep<?, ?> start, StageReader read) {
    List<Stage> stages = read.stages();
    ElementKind kind = read.kind();
    Step<?, ?> next = read.last().getNextStep();
    if (!read.last().getLabels().isEmpty()) {
      return new Run(new Plan(start, stages, kind, null, null), read.last());
    }
    if (next instanceof PropertiesStep<?> values) {
      String key = StageReader.onlyKey(values);
      Reduction<?> reduction = key == null ? null : ofValues(values, kind, key);
      if (reduction != null) {
        return new Run(new Plan(start, stages, kind, reduction, null), next.getNextStep());
      }
      if (key != null && values.getReturnType() == PropertyType.VALUE) {
        return new Run(new Plan(start, stages, kind, null, key), next);
      }
    }
    if (next instanceof OrderGlobalStep<?, ?> order) {
      return new Run(new Plan(start, stages, kind, top(order, kind), null), read.last());
    }
    Reduction<?> reduction = null;
    if (next instanceof CountGlobalStep) {
      reduction = count(stages);
    } else if (next instanceof GroupCountStep<?, ?> groups) {
      reduction = groupCount(groups, kind);
    }
    return new Run(
        new Plan(start, stages, kind, reduction, null), reduction == null ? read.last() : next);
  }

  /** Whether its result is a new traverser, on which nothing that came before has a bearing. */
  boolean forgetsHistory() {
    return plan.reduction() != null && !(plan.reduction() instanceof TopRows);
  }

  /** Takes a last hop off the stages, since degrees tell how many rows it would give. */
  private static Reduction<?> count(List<Stage> stages) {
    int top = stages.size() - 1;
    if (top >= 0 && stages.get(top) instanceof Hop hop && hop.selecting() == null) {
      stages.remove(top);
      return Count.ofHop(hop);
    }
    return Count.ROWS;
  }

  private static @Nullable Reduction<?> ofValues(
      PropertiesStep<?> values, ElementKind kind, String key) {
    Step<?, ?> step = values.getNextStep();
    if (!values.getLabels().isEmpty()) {
      return null;
    } else if (step instanceof CountGlobalStep) {
      return Count.ofValues(kind, key);
    } else if (values.getReturnType() != PropertyType.VALUE) {
      return null;
    } else if (step instanceof SumGlobalStep || step instanceof MeanGlobalStep) {
      return new Sum(kind, key, step instanceof MeanGlobalStep);
    } else if (step instanceof MinGlobalStep || step instanceof MaxGlobalStep) {
      return new Extreme(kind, key, step instanceof MaxGlobalStep);
    }
    return step instanceof GroupCountStep<?, ?> groups && groups.getLocalChildren().isEmpty()
        ? new GroupCount(kind, key, false)
        : null;
  }

  private static @Nullable Reduction<?> groupCount(GroupCountStep<?, ?> step, ElementKind kind) {
    Traversal.Admin<?, ?> by =
        step.getLocalChildren().isEmpty() ? null : step.getLocalChildren().get(0);
    String key = Steps.plainKey(by);
    boolean byLabel =
        by instanceof TokenTraversal<?, ?> token
            && token.getToken() == T.label
            && token.getBypassTraversal() == null;
    return key != null || byLabel ? new GroupCount(kind, key, true) : null;
  }

  private static @Nullable Reduction<?> top(OrderGlobalStep<?, ?> order, ElementKind kind) {
    if (!(order.getNextStep() instanceof RangeGlobalStep<?> range) || range.getHighRange() < 0) {
      return null;
    }
    List<String> keys = new ArrayList<>();
    List<Order> orders = new ArrayList<>();
    for (Pair<? extends Traversal.Admin<?, ?>, ?> comparator : order.getComparators()) {
      String key = Steps.plainKey(comparator.getValue0());
      Object direction = comparator.getValue1();
      if (key == null || (direction != Order.asc && direction != Order.desc)) {
        return null;
      }
      keys.add(key);
      orders.add((Order) direction);
    }
    return new TopRows(kind, keys, orders, range.getHighRange());
  }
}
