package io.stridegraph.process.batch;

import io.stridegraph.process.step.ElementFilter;
import io.stridegraph.process.step.StrideVertexStep;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NotStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;

/** Reads steps into stages, for as long as each has one. A step with a label is the last. */
final class StageReader {
  private final List<Stage> stages = new ArrayList<>();
  private ElementKind kind;

  /** The direction of the hop that reached the edges at hand, if one did. */
  private @Nullable Direction arrival;

  private Step<?, ?> last;

  /** Reads the steps from {@code first} on, which get elements of a kind from {@code before}. */
  StageReader(Step<?, ?> before, Step<?, ?> first, ElementKind kind, @Nullable Direction arrival) {
    this.kind = kind;
    this.arrival = arrival;
    last = before;
    for (Step<?, ?> step = first; read(step); step = step.getNextStep()) {
      last = step;
      if (!step.getLabels().isEmpty()) {
        break;
      }
    }
  }

  List<Stage> stages() {
    return stages;
  }

  /** What the last stage gives. */
  ElementKind kind() {
    return kind;
  }

  /** The last step that was read, or else the one before the first. */
  Step<?, ?> last() {
    return last;
  }

  private boolean read(Step<?, ?> step) {
    if (step instanceof VertexStep<?> hop) {
      return readHop(hop);
    }
    if (step instanceof EdgeVertexStep end) {
      return readEnd(end.getDirection());
    }
    if (step instanceof EdgeOtherVertexStep) {
      return arrival != null && readFarEnd();
    }
    Stage stage = stageOf(step);
    return stage != null ? stages.add(stage) : step.getClass() == NoOpBarrierStep.class;
  }

  private boolean readHop(VertexStep<?> step) {
    boolean suits =
        step instanceof StrideVertexStep<?> folded
            // Given the other end, the step may start from there, which is faster still.
            ? folded.folding().otherEnd() == null
                && StandardTests.areAll(folded.folding().filter().containers())
            : step.getClass() == VertexStep.class;
    if (!suits || kind != ElementKind.VERTEX) {
      return false;
    }
    kind = step.returnsEdge() ? ElementKind.EDGE : ElementKind.VERTEX;
    arrival = step.returnsEdge() ? step.getDirection() : null;
    return stages.add(new Hop(step, step.returnsEdge()));
  }

  private boolean readEnd(Direction end) {
    if (kind != ElementKind.EDGE) {
      return false;
    }
    if (end != Direction.BOTH && arrival == end.opposite()) {
      return readFarEnd();
    }
    kind = ElementKind.VERTEX;
    arrival = null;
    return stages.add(
        new EdgeEnd(
            end == Direction.BOTH
                ? List.of(Side.OUT, Side.IN)
                : List.of(end == Direction.OUT ? Side.OUT : Side.IN)));
  }

  private boolean readFarEnd() {
    kind = ElementKind.VERTEX;
    arrival = null;
    int top = stages.size() - 1;
    if (top >= 0 && stages.get(top) instanceof Hop hop && hop.selecting() == null) {
      stages.set(top, new Hop(hop.step(), false));
      return true;
    }
    return stages.add(EdgeEnd.FAR);
  }

  private @Nullable Stage stageOf(Step<?, ?> step) {
    if (step instanceof HasStep<?> has && StandardTests.areAll(has.getHasContainers())) {
      return new Has(new ElementFilter(kind, has.getHasContainers()), true);
    }
    if (step instanceof DedupGlobalStep<?> dedup
        && dedup.getLocalChildren().isEmpty()
        && dedup.getScopeKeys().isEmpty()) {
      return new Dedup(kind);
    }
    if (step instanceof RangeGlobalStep<?> range) {
      long high = range.getHighRange();
      return high < -1 ? null : new Limit(range.getLowRange(), high == -1 ? Long.MAX_VALUE : high);
    }
    if (step instanceof TraversalFilterStep<?> where) {
      return exists(where.getFilterTraversal(), true);
    }
    return step instanceof NotStep<?> not ? exists(not.getLocalChildren().get(0), false) : null;
  }

  private @Nullable Stage exists(Traversal.Admin<?, ?> child, boolean wanted) {
    Step<?, ?> first = child.getStartStep();
    if (first instanceof EmptyStep) {
      return null;
    }
    StageReader inner = new StageReader(EmptyStep.instance(), first, kind, arrival);
    Step<?, ?> rest = inner.last instanceof EmptyStep ? first : inner.last.getNextStep();
    String key = rest instanceof PropertiesStep<?> values ? onlyKey(values) : null;
    if (key != null) {
      inner.stages.add(new HasKey(inner.kind, key));
      rest = rest.getNextStep();
    }
    return rest instanceof EmptyStep && inner.stages.stream().allMatch(Stage::splits)
        ? new Exists(inner.stages, wanted)
        : null;
  }

  static @Nullable String onlyKey(PropertiesStep<?> step) {
    return step.getClass() == PropertiesStep.class && step.getPropertyKeys().length == 1
        ? step.getPropertyKeys()[0]
        : null;
  }
}
