package io.stridegraph.process.batch;

import io.stridegraph.record.ElementKind;
import io.stridegraph.tx.ElementScan;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.Labels;

/** All vertices or edges with some labels. */
final class ScanSource implements Source {
  /** Parts take turns at stripes of this many addresses, since old elements tend to be heavier. */
  private static final long STRIPE = 1 << 13;

  private static final int FEW_LABELS = 16;

  private final ElementKind kind;
  private final Labels labels;
  private final boolean large;

  ScanSource(GraphView view, ElementKind kind, Labels labels) {
    this.kind = kind;
    this.labels = labels;
    large = view.count(kind, labels) >= LARGE;
  }

  @Override
  public boolean isLarge() {
    return large;
  }

  @Override
  public Operator open(Worker worker, int part, int parts) {
    GraphView view = worker.view();
    CursorOperator.Addresses addresses =
        parts == 1 ? view.scan(kind, labels)::fill : new Stripes(view, part, parts);
    return new CursorOperator(worker, addresses, Long.MAX_VALUE);
  }

  /** One part's stripes of the stored elements. A view with pending changes is never split. */
  private final class Stripes implements CursorOperator.Addresses {
    private final GraphView view;
    private final Labels wanted;
    private final long step;
    private final long last;
    private long start;
    private ElementScan scan;

    Stripes(GraphView view, int part, int parts) {
      this.view = view;
      // A few labels' bitmaps are far less to read than the records.
      boolean few = view.tokens().all(kind.labelKind()).size() <= FEW_LABELS;
      wanted = few ? Labels.matching(view.tokens(), kind, labels.names()) : labels;
      step = parts * STRIPE;
      last = kind.lastAddress().get(view.pages());
      start = part * STRIPE;
      scan = stripe();
    }

    private ElementScan stripe() {
      return view.scan(kind, wanted).between(start, start + STRIPE);
    }

    @Override
    public int fill(long[] into, int at, int end) {
      int filled = scan.fill(into, at, end);
      while (filled < end && start + step <= last) {
        start += step;
        scan = stripe();
        filled = scan.fill(into, filled, end);
      }
      return filled;
    }
  }
}
