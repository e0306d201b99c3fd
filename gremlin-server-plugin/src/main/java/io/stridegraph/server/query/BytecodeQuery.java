package io.stridegraph.server.query;

import static java.util.stream.Collectors.toUnmodifiableSet;

import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.jsr223.JavaTranslator;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.decoration.VertexProgramStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.GraphOp;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.TraversalStrategyProxy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.apache.tinkerpop.gremlin.server.util.TraverserIterator;
import org.apache.tinkerpop.gremlin.util.function.Lambda;
import org.jspecify.annotations.Nullable;

/** A driver's traversal that has passed the guards. Its results are traversers, with their bulk. */
final class BytecodeQuery implements Query {
  /** The translator calls methods by name, and not every method that it can find is a step. */
  private static final Set<String> STEPS =
      Stream.of(GraphTraversal.class, GraphTraversalSource.class)
          .flatMap(type -> Stream.of(type.getMethods()))
          .filter(method -> method.getReturnType() == GraphTraversal.class)
          .map(Method::getName)
          .filter(name -> !name.equals("iterate"))
          .collect(toUnmodifiableSet());

  private static final Set<String> SOURCE_STEPS =
      Set.of(
          "withStrategies",
          "withoutStrategies",
          "withSideEffect",
          "withSack",
          "withBulk",
          "withPath",
          "with",
          "withComputer",
          "CardinalityValueTraversal");

  private final Bytecode bytecode;
  private final ServerSettings settings;
  private final @Nullable Groovy groovy;
  private final StepGuard guard;
  private final Traits traits;
  private boolean hasLambda;
  private boolean usesComputer;

  /** Lambdas are refused unless there is a {@code groovy} to run them. */
  BytecodeQuery(Bytecode bytecode, ServerSettings settings, @Nullable Groovy groovy) {
    this.bytecode = bytecode;
    this.settings = settings;
    this.groovy = groovy;
    this.guard = new StepGuard(settings);
    if (!isCommit() && !isRollback()) {
      inspect(bytecode, 0);
    }
    this.traits = guard.traits(!hasLambda, isRollback());
    // A computer's threads are outside the transaction in which the user's role is enforced.
    if (usesComputer && traits.writes()) {
      throw Refusal.forbidden(
          "A traversal cannot write through withComputer(). Write in a traversal of its own.");
    }
  }

  static boolean isStep(String name) {
    return STEPS.contains(name);
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public String shape() {
    StringBuilder shape = new StringBuilder("g");
    appendShape(bytecode, shape);
    return shape.toString();
  }

  @Override
  public Iterator<?> run(GraphTraversalSource g, Map<String, Object> variables, Boundary boundary) {
    if (isCommit()) {
      boundary.commit();
    } else if (isRollback()) {
      boundary.rollback();
    } else if (bytecode.getStepInstructions().isEmpty()) {
      throw Refusal.invalid("The traversal has no steps. Start it with a step such as V().");
    } else {
      Traversal.Admin<?, ?> traversal =
          hasLambda && groovy != null
              ? groovy.translate(bytecode, guard.source(g))
              : JavaTranslator.of(guard.source(g)).translate(bytecode);
      traversal.applyStrategies();
      return new TraverserIterator(traversal);
    }
    return Collections.emptyIterator();
  }

  private boolean isCommit() {
    return GraphOp.TX_COMMIT.getBytecode().equals(bytecode);
  }

  private boolean isRollback() {
    return GraphOp.TX_ROLLBACK.getBytecode().equals(bytecode);
  }

  /** Looks into everything that the translator would turn into a traversal or a strategy. */
  private void inspect(@Nullable Object value, int depth) {
    if (depth > settings.number(ServerSetting.MAX_NESTING)) {
      throw Refusal.tooDeep(settings);
    }
    if (value instanceof Bytecode traversal) {
      traversal.getStepInstructions().replaceAll(OlderSteps::upgrade);
      traversal.getSourceInstructions().forEach(step -> inspectStep(step, SOURCE_STEPS, depth));
      traversal.getStepInstructions().forEach(step -> inspectStep(step, STEPS, depth));
    } else if (value instanceof Bytecode.Binding<?> binding) {
      inspect(binding.value(), depth + 1);
    } else if (value instanceof TraversalStrategyProxy<?> strategy) {
      inspectStrategy(strategy, depth + 1);
    } else if (value instanceof Collection<?> items) {
      items.forEach(item -> inspect(item, depth + 1));
    } else if (value instanceof Map<?, ?> map) {
      inspect(map.keySet(), depth);
      inspect(map.values(), depth);
    } else if (value instanceof P<?> predicate) {
      inspect(predicate.getValue(), depth + 1);
    } else if (value instanceof Lambda) {
      if (groovy == null) {
        throw Refusal.forbidden(
            "Lambdas are refused, because they would run as code on the server. Use Gremlin's steps;"
                + " or set server.groovy=true and log in as an admin.");
      }
      hasLambda = true;
    }
  }

  private void inspectStep(Bytecode.Instruction step, Set<String> allowed, int depth) {
    Object[] arguments = step.getArguments();
    if (!allowed.contains(step.getOperator())) {
      throw Refusal.invalid(step.getOperator() + "() is not a step that can stand there.");
    }
    usesComputer |= step.getOperator().equals("withComputer");
    if (allowed.equals(SOURCE_STEPS) && step.getOperator().equals("with") && arguments.length > 0) {
      guard.option(String.valueOf(arguments[0]), arguments.length == 1 ? true : arguments[1]);
    }
    guard.step(step.getOperator(), arguments.length == 0 ? null : unbound(arguments[0]));
    for (Object argument : arguments) {
      inspect(argument, depth + 1);
    }
  }

  private void inspectStrategy(TraversalStrategyProxy<?> strategy, int depth) {
    usesComputer |=
        ClassGuard.resolve(strategy.getStrategyClass().getName()) == VertexProgramStrategy.class;
    for (Iterator<String> keys = strategy.getConfiguration().getKeys(); keys.hasNext(); ) {
      String key = keys.next();
      Object value = strategy.getConfiguration().getProperty(key);
      inspect(value, depth);
      ClassGuard.checkStrategyOption(key, unbound(value));
      if (strategy.getStrategyClass() == OptionsStrategy.class) {
        guard.option(key, value);
      }
    }
  }

  /** Returns the value as the translator will see it, with bindings replaced by what they hold. */
  private static @Nullable Object unbound(@Nullable Object value) {
    if (value instanceof Collection<?> items) {
      return items.stream().map(BytecodeQuery::unbound).toList();
    }
    return value instanceof Bytecode.Binding<?> binding ? unbound(binding.value()) : value;
  }

  private static void appendShape(Bytecode traversal, StringBuilder shape) {
    for (Bytecode.Instruction step : traversal.getInstructions()) {
      shape.append('.').append(step.getOperator()).append('(');
      Object[] arguments = step.getArguments();
      for (int i = 0; i < arguments.length && shape.length() < Shapes.MAX_LENGTH; i++) {
        shape.append(i == 0 ? "" : ",");
        if (arguments[i] instanceof Bytecode child) {
          appendShape(child, shape.append("__"));
        } else if (arguments[i] instanceof String name
            && Shapes.isName(step.getOperator(), i == arguments.length - 1)) {
          shape.append('\'').append(name).append('\'');
        } else {
          shape.append('?');
        }
      }
      shape.append(')');
      if (shape.length() >= Shapes.MAX_LENGTH) {
        return;
      }
    }
  }
}
