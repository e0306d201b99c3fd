package io.stridegraph.query.gremlin;

import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Kind;
import io.stridegraph.query.plan.RowFunction;
import io.stridegraph.query.plan.Slot;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MathStep;
import org.jspecify.annotations.Nullable;

/** Lowers {@code math()}, so that its variables are read from columns. */
final class MathRule {
  private static final String CURRENT = "_";
  private static final Pattern NAME = Pattern.compile("\\b[a-zA-Z_]\\w*");

  private MathRule() {}

  static void lower(MathStep<?> step, Lowering lowering) {
    String equation = equationOf(step);
    List<String> variables =
        NAME.matcher(equation)
            .results()
            .map(name -> name.group())
            .filter(name -> name.equals(CURRENT) || step.getScopeKeys().contains(name))
            .distinct()
            .toList();
    Refusal.unless(variables.containsAll(step.getScopeKeys()), "math() cannot be read");

    Iterator<Traversal.@Nullable Admin<?, ?>> ring = Modulators.ring(step.getLocalChildren());
    List<Slot> arguments = new ArrayList<>();
    for (String variable : variables) {
      Traversal.Admin<?, ?> by = ring.next();
      arguments.add(
          lowering.present(
              variable.equals(CURRENT)
                  ? Modulators.ofTraverser(by, lowering)
                  : Modulators.ofObject(by, valueOrNull(variable, lowering), lowering)));
    }
    // Testing for a result keeps its errors, even where nothing reads it.
    RowFunction function =
        new RowFunction("math '" + equation + "'", () -> evaluator(equation, variables), false);
    lowering.moveTo(lowering.present(new Expr.Call(function, arguments, Kind.SCALAR)));
  }

  /** The step shows its equation nowhere but in its text, before its modulators and labels. */
  private static String equationOf(MathStep<?> step) {
    String text = step.toString();
    String start = step.getClass().getSimpleName() + "(";
    String end =
        (step.getLocalChildren().isEmpty() ? "" : "," + step.getLocalChildren())
            + ")"
            + (step.getLabels().isEmpty() ? "" : "@" + step.getLabels());
    Refusal.unless(
        text.startsWith(start)
            && text.endsWith(end)
            && text.length() > start.length() + end.length(),
        "math() cannot be read");
    return text.substring(start.length(), text.length() - end.length());
  }

  private static Slot valueOrNull(String variable, Lowering lowering) {
    Expr value = LabelRules.lookUp(variable, Pop.last, lowering);
    Slot slot = lowering.compute(value == null ? new Expr.Constant(null) : value);
    return !lowering.shapes.mayBeAbsent.contains(slot)
        ? slot
        : lowering.present(
            new Expr.Case(
                List.of(new Condition.Present(slot), Condition.ALWAYS),
                List.of(slot, new Expr.Constant(null)),
                Kind.ANY));
  }

  private static RowFunction.Body evaluator(String equation, List<String> variables) {
    return new RowFunction.Body() {
      // As in TinkerPop, a wrong equation is an error only once a row reaches it.
      private @Nullable Expression expression;

      @Override
      public Object apply(@Nullable Object[] row) {
        if (expression == null) {
          expression =
              new ExpressionBuilder(equation)
                  .variables(Set.copyOf(variables))
                  .implicitMultiplication(false)
                  .build();
        }
        for (int i = 0; i < row.length; i++) {
          Object value = row[i];
          if (!(value instanceof Number number)) {
            throw new IllegalStateException(
                "The variable %s for math() step must resolve to a Number - it is instead of type %s with value %s"
                    .formatted(
                        variables.get(i),
                        value == null ? "null" : value.getClass().getName(),
                        value));
          }
          expression.setVariable(variables.get(i), number.doubleValue());
        }
        return expression.evaluate();
      }
    };
  }
}
