package io.stridegraph.query.gremlin;

import com.carrotsearch.hppc.BitMixer;
import io.stridegraph.query.exec.HeapSize;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.structure.QueryMemory;
import java.util.List;
import java.util.function.BinaryOperator;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.LocalBarrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupCountStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TreeStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.CollectingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ReducingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Counts what a standard step holds against {@code stride.maxQueryMemory}. It stands right before
 * that step, or right after a {@code dedup()}, and passes every traverser on.
 */
final class MemoryMeter extends AbstractStep<Object, Object> {
  private static final long serialVersionUID = 1L;

  /** A traverser, and its entry in a set. */
  static final long TRAVERSER_BYTES = 3 * HeapSize.ENTRY;

  private static final long REPORTED_BYTES = 1 << 16;
  private static final int REGISTER_BITS = 8;

  private final transient GraphContext context;
  private final String name;

  private transient QueryMemory.@Nullable Account account;

  /** What the step would hold if it kept everything, and as of when that was last looked into. */
  private long ceiling;

  private long checkedCeiling;

  private long count;
  private transient byte @Nullable [] registers;
  private transient @Nullable Watched reducer;

  /** Remembers what a reducing step has made so far, which the step itself does not show. */
  private static final class Watched implements BinaryOperator<Object> {
    final BinaryOperator<Object> operator;
    @Nullable Object result;

    Watched(BinaryOperator<Object> operator) {
      this.operator = operator instanceof Watched other ? other.operator : operator;
    }

    @Override
    public Object apply(Object soFar, Object next) {
      Object reduced = operator.apply(soFar, next);
      result = reduced;
      return reduced;
    }
  }

  private MemoryMeter(Traversal.Admin<?, ?> traversal, GraphContext context, String name) {
    super(traversal);
    this.context = context;
    this.name = name;
  }

  static void insertInto(Traversal.Admin<?, ?> traversal, GraphContext context) {
    if (traversal.getParent() instanceof RepeatStep<?> repeat
        && repeat.getRepeatTraversal() == traversal) {
      traversal.addStep(0, new QueueMeter(traversal, context));
    }
    List<Step<?, ?>> steps = Steps.of(traversal);
    for (int i = steps.size() - 1; i >= 0; i--) {
      String name = nameIfHolding(steps.get(i));
      if (name != null) {
        traversal.addStep(
            steps.get(i) instanceof DedupGlobalStep ? i + 1 : i,
            new MemoryMeter(traversal, context, name));
      }
    }
  }

  private static @Nullable String nameIfHolding(Step<?, ?> step) {
    boolean holds =
        step instanceof FoldStep
            || step instanceof GroupStep
            || step instanceof GroupCountStep
            || step instanceof TreeStep
            || step instanceof CollectingBarrierStep
            || step instanceof DedupGlobalStep
            || (step instanceof LocalBarrier
                && !(step instanceof NoOpBarrierStep<?> barrier
                    && barrier.getMaxBarrierSize() < Integer.MAX_VALUE));
    if (!holds) {
      return null;
    }
    String name = step.getClass().getSimpleName().replaceAll("^NoOp|(Global|SideEffect)?Step$", "");
    return Character.toLowerCase(name.charAt(0)) + name.substring(1) + "()";
  }

  @Override
  protected Traverser.Admin<Object> processNextStart() {
    if (!starts.hasNext()) {
      // The step has all that it will get, and now hands it on.
      release();
      throw FastNoSuchElementException.instance();
    }
    Traverser.Admin<Object> traverser = starts.next();
    boolean keepsCopies =
        nextStep instanceof FoldStep<?, ?> fold
            ? fold.isListFold()
            : nextStep instanceof GroupStep<?, ?, ?> group
                && group.getValueTraversal().getEndStep() instanceof FoldStep;
    long copies =
        keepsCopies ? Math.min(traverser.bulk(), Integer.MAX_VALUE) * 3 * Integer.BYTES : 0;
    ceiling +=
        copies
            + TRAVERSER_BYTES
            + HeapSize.of(traverser.get())
            + (nextStep instanceof ReducingBarrierStep && !(nextStep instanceof TreeStep)
                ? 0
                : HeapSize.of(traverser.path()));
    count++;
    if (ceiling > REPORTED_BYTES
        && !name.startsWith("dedup")
        && !(nextStep instanceof ReducingBarrierStep)) {
      sketch(traverser.hashCode());
    }
    if (ceiling - checkedCeiling > REPORTED_BYTES) {
      checkedCeiling = ceiling;
      report(Math.min(ceiling, estimate() + copies));
    }
    return traverser;
  }

  @SuppressWarnings("unchecked") // The watcher passes on whatever the step reduces.
  private long estimate() {
    if (name.startsWith("dedup")) {
      return ceiling;
    } else if (!(nextStep instanceof ReducingBarrierStep)) {
      return (long) (ceiling * Math.min(1, distinct() / (double) count));
    }
    ReducingBarrierStep<?, ?> reducing = (ReducingBarrierStep<?, ?>) nextStep;
    if (reducer == null) {
      reducer = new Watched((BinaryOperator<Object>) reducing.getBiOperator());
      ((ReducingBarrierStep<?, Object>) reducing).setReducingBiOperator(reducer);
    }
    return HeapSize.of(reducer.result);
  }

  /** The step keeps equal traversers once, so they are counted with a HyperLogLog sketch. */
  private void sketch(int hashCode) {
    registers = registers == null ? new byte[1 << REGISTER_BITS] : registers;
    long hash = BitMixer.mix64(hashCode);
    int register = (int) hash & (registers.length - 1);
    registers[register] = (byte) Math.max(registers[register], Long.numberOfLeadingZeros(hash) + 1);
  }

  private double distinct() {
    double sum = 0;
    for (int i = 0; registers != null && i < registers.length; i++) {
      sum += Math.scalb(1.0, -registers[i]);
    }
    return sum == 0 ? 0 : 0.72 * (1 << (2 * REGISTER_BITS)) / sum;
  }

  private void report(long bytes) {
    account = account == null ? context.queryMemory().newAccount() : account;
    account.holdExactly(bytes, name, context.view());
  }

  private void release() {
    if (account != null) {
      report(0);
    }
    forget();
  }

  private void forget() {
    account = null;
    ceiling = 0;
    checkedCeiling = 0;

    count = 0;
    registers = null;
    reducer = null;
  }

  /** A clone is reset too, so the account is left to be collected. */
  @Override
  public void reset() {
    super.reset();
    forget();
  }
}
