package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Liveness;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Slot;
import io.stridegraph.query.plan.Term;
import java.util.List;
import java.util.function.Supplier;

/**
 * Evaluates a child that depends on nothing but one vertex once for each vertex. It starts only
 * when a query has proved large, and stops if vertices turn out not to repeat.
 */
final class Memo implements Evaluator {
  private static final int ROWS_BEFORE_START = 256;
  private static final int TELLING_SIZE = 1 << 14;
  private static final int MAX_SIZE = 1 << 18;

  private final Evaluator child;
  private final Slot vertex;
  private final Worker worker;
  private final Supplier<Table> tables;
  private long rows;
  private boolean isUseless;

  private record Table(LongIndex vertices, VectorBuilder values) {}

  private Memo(Evaluator child, Slot vertex, Worker worker) {
    this.child = child;
    this.vertex = vertex;
    this.worker = worker;
    tables =
        worker.perView(
            view -> new Table(new LongIndex(Batch.FULL), new VectorBuilder(worker, Batch.FULL)));
  }

  /** Returns the child itself if the term that it evaluates depends on more. */
  static Evaluator of(Term term, List<Node> nodes, Evaluator child, Worker worker) {
    Slot vertex = nodes.get(0) instanceof Node.Expand expand ? expand.hop().from() : null;
    boolean fits =
        vertex != null
            && Liveness.reads(term).equals(Liveness.reads(vertex))
            && !term.contains(Expr.SideEffect.class::isInstance);
    return vertex != null && fits ? new Memo(child, vertex, worker) : child;
  }

  @Override
  public Vector evaluate(Batch batch) {
    rows += batch.size;
    if (isUseless || rows < ROWS_BEFORE_START || worker.view().hasChanges()) {
      return child.evaluate(batch);
    }
    Table table = tables.get();
    long[] vertices = batch.column(vertex).bits;
    int[] numbers = new int[batch.size];
    int[] unknown = new int[batch.size];
    int known = table.vertices.size();
    for (int row = 0; row < batch.size; row++) {
      unknown[table.vertices.size() - known] = row;
      numbers[row] = table.vertices.add(vertices[row]);
    }
    int size = table.vertices.size();
    if (size > known) {
      Vector values = child.evaluate(batch.gather(unknown, size - known, new int[] {vertex.id()}));
      if (!areShareable(values, size - known)) {
        isUseless = true;
        return child.evaluate(batch);
      }
      table.values.addAll(values, size - known);
    }
    isUseless = size > MAX_SIZE || (size > TELLING_SIZE && !MergedRows.hasPaid(rows, size));
    return table.values.build().gather(numbers, batch.size);
  }

  /** A user may change a list or a map, and nothing accounts for a long value here. */
  private static boolean areShareable(Vector values, int size) {
    for (int row = 0; values.type == Vector.Type.OBJECT && row < size; row++) {
      if (!values.isAbsent(row) && !KeyReader.isSmallAndImmutable(values.object(row))) {
        return false;
      }
    }
    return true;
  }
}
