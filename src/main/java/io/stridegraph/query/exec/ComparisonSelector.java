package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Comparisons;
import io.stridegraph.query.plan.Condition;
import io.stridegraph.record.ElementKind;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiPredicate;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.jspecify.annotations.Nullable;

/** Compares two values of each row, without handles or boxes where their types allow. */
final class ComparisonSelector implements Selector {
  private final Worker worker;
  private final BiPredicate<?, ?> test;
  private final Evaluator leftValue;
  private final Evaluator rightValue;

  // The collection that elements were last looked for in, and the addresses in it.
  private @Nullable Object collection;
  private int collectionSize;
  private @Nullable Mask members;

  ComparisonSelector(Condition.Compare compare, Worker worker) {
    this.worker = worker;
    test = compare.test();
    leftValue = Evaluators.of(compare.left(), worker);
    rightValue = Evaluators.of(compare.right(), worker);
  }

  @Override
  public Selection select(Batch batch) {
    Vector left = leftValue.evaluate(batch);
    Vector right = rightValue.evaluate(batch);
    int[] rows = new int[batch.size];
    int count = 0;

    if (test instanceof Compare compare
        && left.absent == null
        && right.absent == null
        && left.type.isWhole()
        && right.type.isWhole()) {
      // Whether a row passes, by the sign of the difference.
      int[] passes = new int[3];
      Arrays.setAll(passes, sign -> Comparisons.holds(compare, sign - 1) ? 1 : 0);
      for (int row = 0; row < batch.size; row++) {
        rows[count] = row;
        count +=
            passes[
                1
                    + (left.bits[row] > right.bits[row] ? 1 : 0)
                    - (left.bits[row] < right.bits[row] ? 1 : 0)];
      }
      return new Selection(rows, count);
    }
    for (int row = 0; row < batch.size; row++) {
      rows[count] = row;
      count += !left.isAbsent(row) && !right.isAbsent(row) && passes(left, right, row) ? 1 : 0;
    }
    return new Selection(rows, count);
  }

  private boolean passes(Vector left, Vector right, int row) {
    if (left.type.isElement()
        && left.type == right.type
        && (Compare.eq.equals(test) || Compare.neq.equals(test))) {
      return (left.bits[row] == right.bits[row]) == Compare.eq.equals(test);
    }
    Object operand = right.get(row, worker);
    if (test instanceof Contains
        && left.type.isElement()
        && operand instanceof Collection<?> many) {
      Mask known = membersOf(many, left.type.element());
      if (known != null) {
        return known.contains(left.bits[row]) == Contains.within.equals(test);
      }
    }
    Object value = left.get(row, worker);
    if (test instanceof Contains && value instanceof String && operand instanceof BulkSet<?> set) {
      return set.contains(value) == Contains.within.equals(test);
    }
    return Comparisons.test(test, value, operand);
  }

  /** Null unless the collection holds nothing but elements of this graph, of the one kind. */
  @SuppressWarnings("ReferenceEquality") // Comparing the contents would cost what this saves.
  private @Nullable Mask membersOf(Collection<?> many, ElementKind kind) {
    Collection<?> distinct = many instanceof BulkSet<?> set ? set.asBulk().keySet() : many;
    if (many != collection || distinct.size() != collectionSize) {
      collection = many;
      collectionSize = distinct.size();
      members = Mask.ofHandles(distinct, kind, worker);
    }
    return members != null && members.kind() == kind ? members : null;
  }
}
