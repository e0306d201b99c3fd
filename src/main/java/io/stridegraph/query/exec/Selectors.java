package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.ElementFilter;
import io.stridegraph.query.plan.Liveness;
import io.stridegraph.query.plan.NumberBounds;
import io.stridegraph.query.plan.Predicates;
import io.stridegraph.query.plan.Slot;
import io.stridegraph.tx.GraphView;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the selector of each kind of condition. */
final class Selectors {
  private Selectors() {}

  static Selector of(Condition condition, Worker worker) {
    if (condition instanceof Condition.Has has) {
      return has(has, worker);
    } else if (condition instanceof Condition.Present present) {
      Evaluator value = Evaluators.of(present.value(), worker);
      return batch -> present(value.evaluate(batch), batch.size);
    } else if (condition instanceof Condition.Is is) {
      return is(is, worker);
    } else if (condition instanceof Condition.Same same) {
      return same(Evaluators.of(same.left(), worker), Evaluators.of(same.right(), worker));
    } else if (condition instanceof Condition.Compare compare) {
      return new ComparisonSelector(compare, worker);
    } else if (condition instanceof Condition.Exists exists) {
      Evaluator results =
          Memo.of(
              exists,
              exists.child(),
              new Child(exists.child(), null, worker)::firstResults,
              worker);
      return batch -> present(results.evaluate(batch), batch.size);
    } else if (condition instanceof Condition.Simple simple) {
      return Histories.simple(simple.history(), worker);
    } else if (condition instanceof Condition.Not not) {
      return not(of(not.negated(), worker));
    } else if (condition instanceof Condition.And and) {
      return all(and.parts().stream().map(part -> of(part, worker)).toList(), condition);
    }
    return not(
        all(
            ((Condition.Or) condition).parts().stream().map(part -> not(of(part, worker))).toList(),
            condition));
  }

  static Selection present(Vector values, int size) {
    return values.absent == null
        ? Selection.all(size)
        : Selection.of(size, row -> !values.isAbsent(row));
  }

  private static Selector not(Selector negated) {
    return batch -> negated.select(batch).complement(batch.size);
  }

  /** Each part sees only the rows that have passed those before it. */
  private static Selector all(List<Selector> parts, Condition whole) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    int[] reads = Batch.slots(Liveness.reads(whole));
    return batch -> {
      Selection passing = Selection.all(batch.size);
      for (int i = 0; i < parts.size() && passing.size() > 0; i++) {
        passing = passing.narrow(parts.get(i).select(batch.select(passing, reads)));
      }
      return passing;
    };
  }

  private static Selector has(Condition.Has has, Worker worker) {
    ElementFilter filter = has.filter();
    Slot element = has.element();
    List<Selector> parts = new ArrayList<>(filter.tests().size());
    if (filter.testsLabels()) {
      parts.add(labels(element, filter, worker));
    }
    if (filter.testsIds()) {
      parts.add(ids(element, filter, worker));
    }
    for (ElementFilter.Test test : filter.propertyTests()) {
      parts.add(new PropertySelector(element, test, worker));
    }
    return all(parts, has);
  }

  private static Selector labels(Slot element, ElementFilter filter, Worker worker) {
    Supplier<LabelReader> readers = worker.perView(view -> new LabelReader(view, filter.kind()));
    Map<String, Boolean> verdicts = new HashMap<>();
    return batch -> {
      String[] labels = readers.get().read(batch.column(element), batch.size);
      return Selection.of(
          batch.size,
          row -> {
            Boolean known = verdicts.get(labels[row]);
            return known != null
                ? known
                : verdicts.computeIfAbsent(labels[row], filter::passesLabel);
          });
    };
  }

  /** For many rows it is cheaper to look up the wanted ids than to read each element's own. */
  private static Selector ids(Slot element, ElementFilter filter, Worker worker) {
    Collection<?> wanted = filter.ids();
    return batch -> {
      long[] addresses = batch.column(element).bits;
      GraphView view = worker.view();
      Mask named =
          wanted == null || wanted.size() > batch.size / 8
              ? null
              : Mask.ofIds(wanted, filter.kind(), worker);
      return Selection.of(
          batch.size,
          row ->
              (named == null || named.contains(addresses[row]))
                  && filter.passesId(view, addresses[row]));
    };
  }

  private static Selector is(Condition.Is is, Worker worker) {
    Evaluator value = Evaluators.of(is.value(), worker);
    NumberBounds.WholeRange range = NumberBounds.of(is.predicate(), true).wholeRange();
    Predicate<@Nullable Object> test = Predicates.onValue(is.predicate());
    return batch -> {
      Vector values = value.evaluate(batch);
      if (range == null || !values.type.isWhole() || values.absent != null) {
        return Selection.of(
            batch.size, row -> !values.isAbsent(row) && test.test(values.get(row, worker)));
      }
      int[] rows = new int[batch.size];
      int count = 0;
      for (int row = 0; row < batch.size; row++) {
        rows[count] = row;
        count += range.contains(values.bits[row]) ? 1 : 0;
      }
      return new Selection(rows, count);
    };
  }

  private static Selector same(Evaluator leftValue, Evaluator rightValue) {
    return batch -> {
      Vector left = leftValue.evaluate(batch);
      Vector right = rightValue.evaluate(batch);
      assert left.type != Vector.Type.OBJECT && left.type == right.type;
      int[] rows = new int[batch.size];
      int count = 0;
      for (int row = 0; row < batch.size; row++) {
        rows[count] = row;
        count += left.bits[row] == right.bits[row] ? 1 : 0;
      }
      return new Selection(rows, count);
    };
  }
}
