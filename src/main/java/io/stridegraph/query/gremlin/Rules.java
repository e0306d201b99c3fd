package io.stridegraph.query.gremlin;

import java.util.HashMap;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LoopsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;

/**
 * One rule for each class of step that the compiler takes. A subclass may do anything, and has
 * none.
 */
final class Rules {
  /** Adds a step's nodes and moves the scope on, or throws a {@link Refusal}. */
  interface Rule<S> {
    void lower(S step, Lowering lowering);
  }

  private static final Rules ALL = new Rules();

  private final Map<Class<?>, Rule<Step<?, ?>>> byClass = new HashMap<>();

  private Rules() {
    GraphRules.addTo(this);
    FilterRules.addTo(this);
    LabelRules.addTo(this);
    ValueRules.addTo(this);
    BarrierRules.addTo(this);
    BranchRules.addTo(this);
    add(RepeatStep.class, RepeatRule::lower);
    add(LoopsStep.class, RepeatRule::loops);
    add(MatchStep.class, MatchRule::lower);
  }

  @SuppressWarnings("unchecked") // A class literal cannot name the step's type arguments.
  <S extends Step<?, ?>> void add(Class<? super S> type, Rule<S> rule) {
    byClass.put(type, (Rule<Step<?, ?>>) rule);
  }

  /** For a rule that needs nothing of the step's own class. */
  void addStandard(Class<?> type, Rule<Step<?, ?>> rule) {
    byClass.put(type, rule);
  }

  static boolean has(Step<?, ?> step) {
    return ALL.byClass.containsKey(step.getClass());
  }

  static void apply(Step<?, ?> step, Lowering lowering) {
    Rule<Step<?, ?>> rule = ALL.byClass.get(step.getClass());
    if (rule == null) {
      throw new Refusal(
          step.getClass().getSimpleName()
              + (Facts.hasEffect(step) ? " has an effect or a lambda" : " has no rule"));
    }
    rule.lower(step, lowering);
  }
}
