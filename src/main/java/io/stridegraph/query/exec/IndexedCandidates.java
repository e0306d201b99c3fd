package io.stridegraph.query.exec;

import io.stridegraph.query.optimize.AccessPath;
import io.stridegraph.query.optimize.IndexPlan;
import io.stridegraph.query.plan.ElementFilter;
import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Kind;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Predicates;
import io.stridegraph.query.plan.Slot;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.tx.GraphView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.tinkerpop.gremlin.process.traversal.P;

/**
 * Narrows the vertices that may pass a test of a key which has no column, such as a name, in one
 * view. One lookup for each label that has an index spares reading the record of each vertex.
 */
final class IndexedCandidates {
  private static final int MAX_CANDIDATES = 1 << 10;

  private final Worker worker;
  private final Slot element;
  private final ElementFilter.Test test;
  private final LabelReader labels;
  private final Map<String, Optional<Mask>> byLabel = new HashMap<>();

  IndexedCandidates(Slot element, ElementFilter.Test test, Worker worker) {
    this.worker = worker;
    this.element = element;
    this.test = test;
    labels = new LabelReader(worker.view(), ElementKind.VERTEX);
  }

  static boolean mayHelp(Slot element, ElementFilter.Test test, GraphView view) {
    return element.kind() == Kind.VERTEX
        && !view.hasChanges()
        && Predicates.constants(test.predicate()) != null
        && view.indexes().indexes().stream()
            .anyMatch(index -> index.definition().keys().get(0).equals(test.key()));
  }

  Selection select(Batch batch) {
    Vector vertices = batch.column(element);
    String[] names = labels.read(vertices, batch.size);
    int[] rows = new int[batch.size];
    int count = 0;
    Mask candidates = null;
    for (int row = 0; row < batch.size; row++) {
      if (row == 0 || !names[row].equals(names[row - 1])) {
        candidates = byLabel.computeIfAbsent(names[row], this::lookUp).orElse(null);
      }
      rows[count] = row;
      count += candidates == null || candidates.contains(vertices.bits[row]) ? 1 : 0;
    }
    return new Selection(rows, count);
  }

  private Optional<Mask> lookUp(String label) {
    ElementFilter filter =
        new ElementFilter(
            ElementKind.VERTEX,
            List.of(
                new ElementFilter.Test(ElementKind.VERTEX, ElementFilter.LABEL, P.eq(label)),
                test));
    IndexPlan plan =
        AccessPath.of(
                worker.view(),
                new Node.Scan(
                    element,
                    null,
                    filter.identity(),
                    new Hints(filter, Hints.NO_LIMIT, null, null)))
            .indexes();
    if (plan == null || plan.unindexed() != null || plan.entries() > MAX_CANDIDATES) {
      return Optional.empty();
    }
    Mask mask = new Mask(ElementKind.VERTEX);
    IndexCursor found = new IndexCursor(worker, plan, filter, null);
    for (long address; (address = found.next()) != Address.NONE; ) {
      mask.add(address);
    }
    return Optional.of(mask);
  }
}
