package io.stridegraph.process.batch;

import io.stridegraph.column.EdgeList;
import io.stridegraph.column.RangePage;
import io.stridegraph.column.ValueColumn;
import io.stridegraph.record.ElementKind;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.VertexColumnReader;
import org.jspecify.annotations.Nullable;

/** Reads the labels of the rows of batches, from columns where it can. */
final class LabelReader {
  private final GraphView view;
  private final ElementKind kind;
  private final @Nullable VertexColumnReader vertices;

  LabelReader(GraphView view, ElementKind kind) {
    this.view = view;
    this.kind = kind;
    vertices = kind == ElementKind.VERTEX ? VertexColumnReader.ofLabel(view) : null;
  }

  String label(Batch batch, int row) {
    long address = batch.addresses[row];
    if (vertices != null) {
      ValueColumn column = vertices.columnOf(address);
      long code = column.code(RangePage.slot(address));
      if (code >= ValueColumn.FIRST_VALUE) {
        return view.tokens().name((int) column.bits(code));
      }
    }
    EdgeList list = batch.hasEnds ? batch.lists[row] : null;
    return list == null ? view.label(kind, address) : view.tokens().name(list.label());
  }
}
