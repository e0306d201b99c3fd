package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Liveness;
import io.stridegraph.query.plan.RowFunction;
import io.stridegraph.query.plan.Slot;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.structure.StrideElement;
import io.stridegraph.tx.GraphView;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Makes the evaluator of each kind of expression. */
final class Evaluators {
  private Evaluators() {}

  static Evaluator of(Expr expr, Worker worker) {
    if (expr instanceof Slot slot) {
      return batch -> batch.column(slot);
    } else if (expr instanceof Expr.Property property) {
      Supplier<KeyReader> readers =
          worker.perView(
              view -> new KeyReader(worker, property.element().kind().element(), property.key()));
      return batch ->
          readers.get().single(batch.column(property.element()), batch.size, property.takesFirst());
    } else if (expr instanceof Expr.Label label) {
      Supplier<LabelReader> readers =
          worker.perView(view -> new LabelReader(view, label.element().kind().element()));
      return batch -> Vector.of(readers.get().read(batch.column(label.element()), batch.size));
    } else if (expr instanceof Expr.Id id) {
      return batch -> ids(batch.column(id.element()), batch.size, worker);
    } else if (expr instanceof Expr.EdgeEnd end) {
      return batch -> ends(batch.column(end.edge()), batch.size, end.side(), worker.view());
    } else if (expr instanceof Expr.Degree degree) {
      return new DegreeEvaluator(degree, worker);
    } else if (expr instanceof Expr.Constant constant) {
      return batch -> repeating(constant.value(), batch.size, worker);
    } else if (expr instanceof Expr.SideEffect sideEffect) {
      return batch -> repeating(worker.shared.sideEffect(sideEffect.key()), batch.size, worker);
    } else if (expr instanceof Expr.AsElement element) {
      return batch ->
          addresses(batch.column(element.handle()), batch.size, element.kind().element(), worker);
    } else if (expr instanceof Expr.First first) {
      return Memo.of(
          first,
          first.child(),
          new Child(first.child(), first.result(), worker)::firstResults,
          worker);
    } else if (expr instanceof Expr.Case choice) {
      return choosing(choice, worker);
    } else if (expr instanceof Expr.History history) {
      return batch -> Histories.extend(history, batch, worker);
    } else if (expr instanceof Expr.Labelled labelled) {
      return batch -> Histories.labelled(labelled, batch, worker);
    }
    return calling((Expr.Call) expr, worker);
  }

  private static Vector repeating(@Nullable Object value, int size, Worker worker) {
    VectorBuilder one = new VectorBuilder(worker, 1);
    one.add(value);
    return one.build().gather(new int[size], size);
  }

  private static Vector ids(Vector elements, int size, Worker worker) {
    VectorBuilder ids = new VectorBuilder(worker, size);
    for (int row = 0; row < size; row++) {
      ids.add(worker.view().identity(elements.type.element(), elements.bits[row]).id());
    }
    return ids.build();
  }

  private static Vector ends(Vector edges, int size, Side side, GraphView view) {
    long[] ends = new long[size];
    for (int row = 0; row < size; row++) {
      ends[row] = view.vertex(edges.bits[row], side);
    }
    return Vector.of(Vector.Type.VERTEX, ends);
  }

  private static Vector addresses(Vector handles, int size, ElementKind kind, Worker worker) {
    if (handles.type == Vector.Type.of(kind)) {
      boolean[] gone = worker.view().hasChanges() ? new boolean[size] : null;
      for (int row = 0; gone != null && row < size; row++) {
        gone[row] = worker.isGone(kind, handles.bits[row]);
      }
      return gone == null
          ? handles
          : new Vector(handles.type, handles.bits, handles.objects, gone, handles.listed);
    }
    Class<? extends Element> type = kind == ElementKind.VERTEX ? Vertex.class : Edge.class;
    VectorBuilder addresses = new VectorBuilder(worker, size);
    for (int row = 0; row < size; row++) {
      Object value = handles.get(row, worker);
      if (!type.isInstance(value)) {
        throw new ClassCastException(
            "A step that needs a %s was given %s, which cannot be cast to %s. Check the steps before it."
                .formatted(
                    kind.noun(),
                    value == null ? "null" : "a " + value.getClass().getName(),
                    type.getName()));
      }
      StrideElement own = worker.own(value);
      if (own != null && worker.view().exists(kind, own.ref())) {
        addresses.add(Vector.Type.of(kind), own.address());
      } else {
        addresses.addAbsent();
      }
    }
    return addresses.build();
  }

  private static Evaluator choosing(Expr.Case choice, Worker worker) {
    List<Selector> guards =
        choice.guards().stream().map(guard -> Selectors.of(guard, worker)).toList();
    List<Evaluator> values = choice.values().stream().map(value -> of(value, worker)).toList();
    int[] reads = Batch.slots(Liveness.reads(choice));
    return batch -> {
      VectorBuilder chosen = new VectorBuilder(worker, batch.size);
      int[] places = new int[batch.size];
      Selection open = Selection.all(batch.size);

      for (int i = 0; i <= guards.size() && open.size() > 0; i++) {
        Batch undecided = batch.select(open, reads);
        Selection taken =
            i < guards.size() ? guards.get(i).select(undecided) : Selection.all(open.size());
        for (int k = 0; k < taken.size(); k++) {
          places[open.rows()[taken.rows()[k]]] = chosen.size() + (i < guards.size() ? k : 0);
        }
        if (i == guards.size()) {
          chosen.addAbsent();
        } else if (taken.size() > 0) {
          chosen.addAll(values.get(i).evaluate(undecided.select(taken, reads)), taken.size());
        }
        open = open.narrow(taken.complement(open.size()));
      }
      return chosen.build().gather(places, batch.size);
    };
  }

  private static Evaluator calling(Expr.Call call, Worker worker) {
    RowFunction.Body body = call.function().bodies().get();
    Evaluator[] arguments = new Evaluator[call.arguments().size()];
    Arrays.setAll(arguments, i -> of(call.arguments().get(i), worker));
    return batch -> {
      Vector[] vectors = new Vector[arguments.length];
      Arrays.setAll(vectors, i -> arguments[i].evaluate(batch));
      @Nullable Object[] values = new Object[arguments.length];
      VectorBuilder results = new VectorBuilder(worker, batch.size);
      for (int row = 0; row < batch.size; row++) {
        for (int i = 0; i < values.length; i++) {
          Object value = vectors[i].get(row, worker);
          values[i] = value instanceof PathNode history ? history.toPath(worker) : value;
        }
        results.add(body.apply(values));
      }
      worker.worked(batch.size);
      return results.build();
    };
  }
}
