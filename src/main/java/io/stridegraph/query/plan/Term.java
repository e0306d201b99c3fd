package io.stridegraph.query.plan;

import java.util.List;
import java.util.function.Predicate;

/** Any part of a plan. */
public sealed interface Term permits Expr, Condition, Node {
  /** What this is made of, without the slots that it defines. */
  List<? extends Term> parts();

  /** Whether this or anything within it passes a test. */
  default boolean contains(Predicate<Term> test) {
    return test.test(this) || anyIn(parts(), test);
  }

  static boolean anyIn(List<? extends Term> terms, Predicate<Term> test) {
    for (Term term : terms) {
      if (term.contains(test)) {
        return true;
      }
    }
    return false;
  }
}
