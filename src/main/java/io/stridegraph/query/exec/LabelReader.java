package io.stridegraph.query.exec;

import io.stridegraph.column.EdgeList;
import io.stridegraph.column.ValueColumn;
import io.stridegraph.record.ElementKind;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.VertexColumnReader;
import org.jspecify.annotations.Nullable;

/** Reads the labels of elements in one view, from columns where they have them. */
final class LabelReader {
  private final GraphView view;
  private final ElementKind kind;
  private final @Nullable VertexColumnReader vertices;

  LabelReader(GraphView view, ElementKind kind) {
    this.view = view;
    this.kind = kind;
    vertices = kind == ElementKind.VERTEX ? VertexColumnReader.ofLabel(view) : null;
  }

  /** Rows with the same label mostly get the same instance of it. */
  String[] read(Vector elements, int size) {
    String[] labels = new String[size];
    if (vertices == null) {
      Vector.Listed listed = elements.listed;
      for (int row = 0; row < size; row++) {
        EdgeList list = listed == null || listed.view() != view ? null : listed.lists()[row];
        labels[row] =
            list == null ? view.label(kind, elements.bits[row]) : view.tokens().name(list.label());
      }
      return labels;
    }
    long[] codes = new long[size];
    for (int row = 0; row < size; ) {
      int end = vertices.readRun(elements.bits, row, size, codes);
      ValueColumn column = vertices.runColumn();
      for (; row < end; row++) {
        labels[row] =
            codes[row] < ValueColumn.FIRST_VALUE
                ? view.label(kind, elements.bits[row])
                : view.tokens().name((int) column.bits(codes[row]));
      }
    }
    return labels;
  }
}
