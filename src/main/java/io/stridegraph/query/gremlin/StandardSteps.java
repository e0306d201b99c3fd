package io.stridegraph.query.gremlin;

import io.stridegraph.query.plan.Predicates;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AllStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AnyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.FilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NoneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.SampleGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SeedStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.jspecify.annotations.Nullable;

/** Gives the steps that stay standard the meaning and the manners of compiled ones. */
final class StandardSteps {
  private StandardSteps() {}

  /** Looks at one traversal's own steps, and may be applied to it again. */
  static void adapt(Traversal.Admin<?, ?> traversal) {
    List<Step<?, ?>> steps = Steps.of(traversal);
    for (int i = 0; i < steps.size(); i++) {
      Step<?, ?> step = steps.get(i);
      if (step instanceof HasStep<?> has) {
        adapt(has);
      } else if (step instanceof WherePredicateStep<?> where) {
        AmongAggregated.putInto(where, i);
      } else if (step instanceof SampleGlobalStep<?> sample && drawsFreely(traversal)) {
        Steps.replace(step, i, new SampleStep<>(sample));
      } else if (step instanceof FilterStep) {
        Step<?, ?> stoppable = stoppable(step);
        if (stoppable != step) {
          Steps.replace(step, i, stoppable);
        }
      }
    }
  }

  /** A seed promises the draws of the standard step, and a computer sends that step around. */
  private static boolean drawsFreely(Traversal.Admin<?, ?> traversal) {
    return !TraversalHelper.onGraphComputer(traversal)
        && TraversalHelper.getRootTraversal(traversal)
            .getStrategies()
            .getStrategy(SeedStrategy.class)
            .isEmpty();
  }

  static void adapt(HasStep<?> has) {
    Steps.replaceContainers(has, AdaptedContainer::replacing);
  }

  /** A step like the given one whose patterns stop at a timeout, or that step if it has none. */
  static Step<?, ?> stoppable(Step<?, ?> step) {
    Traversal.Admin<?, ?> traversal = step.getTraversal();
    if (step instanceof IsStep<?> is) {
      return Predicates.hasRegex(is.getPredicate())
          ? new IsStep<>(traversal, stoppable(is.getPredicate()))
          : step;
    }
    Function<P<Object>, Step<?, ?>> maker =
        step instanceof AllStep
            ? test -> new AllStep<>(traversal, test)
            : step instanceof AnyStep
                ? test -> new AnyStep<>(traversal, test)
                : step instanceof NoneStep ? test -> new NoneStep<>(traversal, test) : null;
    if (maker == null) {
      return step;
    }
    // These steps do not show their predicate, so it is looked for among the traversal's arguments.
    for (P<Object> candidate :
        patterns(TraversalHelper.getRootTraversal(traversal).getBytecode()).toList()) {
      Step<?, ?> like = maker.apply(candidate);
      step.getLabels().forEach(like::addLabel);
      if (like.toString().equals(step.toString())) {
        return maker.apply(stoppable(candidate));
      }
    }
    return step;
  }

  @SuppressWarnings("unchecked") // A predicate is given values of any type.
  private static Stream<P<Object>> patterns(Bytecode bytecode) {
    return bytecode.getStepInstructions().stream()
        .flatMap(instruction -> Arrays.stream(instruction.getArguments()))
        .flatMap(
            argument ->
                argument instanceof Bytecode child
                    ? patterns(child)
                    : argument instanceof P<?> test && Predicates.hasRegex(test)
                        ? Stream.of((P<Object>) test)
                        : Stream.empty());
  }

  private static P<Object> stoppable(P<?> predicate) {
    Predicate<@Nullable Object> test = Predicates.onValue(predicate);
    return new P<>((value, unused) -> test.test(value), predicate.toString());
  }
}
