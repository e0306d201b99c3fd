package io.stridegraph.process.batch;

import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.tx.ElementScan;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.Labels;
import java.util.function.LongSupplier;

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
    LongSupplier addresses =
        parts == 1 ? view.scan(kind, labels)::next : new Stripes(view, part, parts);
    return new CursorOperator(worker, addresses, Long.MAX_VALUE);
  }

  /** One part's stripes of the stored elements. A view with pending changes is never split. */
  private final class Stripes implements LongSupplier {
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
    public long getAsLong() {
      long address = scan.next();
      while (address == Address.NONE && start + step <= last) {
        start += step;
        scan = stripe();
        address = scan.next();
      }
      return address;
    }
  }
}
