package io.stridegraph.query.exec;

import com.carrotsearch.hppc.LongArrayList;
import io.stridegraph.query.optimize.AccessPath;
import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Node;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.tx.AddressCursor;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.Labels;
import io.stridegraph.tx.RefCursor;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Node.Scan}. Its batches start small, so that a first result costs little. */
final class ScanStage implements Stage {
  private static final int FIRST_BATCH = 8;

  private final Node.Scan scan;
  private final Site site;
  private final Worker worker;

  ScanStage(Node.Scan scan, Site site) {
    this.scan = scan;
    this.site = site;
    worker = site.worker();
  }

  @Override
  public Operator open(Operator input, Frame frame) {
    return new Scanning(input);
  }

  private final class Scanning extends Operator.Streaming {
    private @Nullable Batch in;
    private int row;
    private @Nullable AddressCursor cursor;
    private @Nullable GraphView view;
    private boolean needsIdentityTest;
    private long wanted;
    private int capacity;

    Scanning(Operator input) {
      super(input);
    }

    @Override
    public @Nullable Batch next() {
      while (true) {
        if (in == null || cursor == null || in.partition(row) <= skipped) {
          if (in == null || ++row == in.size) {
            in = input.next();
            row = 0;
          }
          if (in == null) {
            return null;
          }
          cursor = start();
        }
        Batch batch = read(in, cursor);
        if (batch != null) {
          return batch;
        }
      }
    }

    private AddressCursor start() {
      GraphView current = worker.view();
      view = current;
      wanted = scan.hints().limit();
      capacity = FIRST_BATCH;
      ElementKind kind = scan.identity().kind();
      Mask mask =
          scan.hints().target() instanceof Hints.Reaching pattern
              ? worker.shared.mask(pattern, scan.element(), worker)
              : null;
      AccessPath path = AccessPath.of(current, scan);
      boolean isMasked = mask != null && path.ids() == null;
      if (worker.shared.profile != null) {
        worker.shared.profile.noteAccess(scan, isMasked ? "from the far end" : path);
      }

      needsIdentityTest = isMasked || path.isLookup() || scan.identity().testsIds();
      if (mask != null && isMasked) {
        RefCursor found = new RefCursor(current, kind);
        Arrays.stream(mask.sorted()).forEach(found::add);
        return found;
      } else if (path.indexes() != null) {
        return new IndexCursor(worker, path.indexes(), scan.filter(), scan.hints().topN());
      } else if (path.ids() == null) {
        return current.scan(kind, scan.identity().labels(current));
      }
      RefCursor found = new RefCursor(current, kind);
      for (Object id : path.ids()) {
        long address = worker.shared.context.find(current, kind, id);
        if (address != Address.NONE) {
          found.add(address);
        }
      }
      return found;
    }

    private @Nullable Batch read(Batch parents, AddressCursor addresses) {
      GraphView current = worker.view();
      if (view != current) {
        view = current;
        addresses.continueIn(current);
      }
      long[] found = new long[(int) Math.min(capacity, wanted)];
      int read = addresses.fill(found, 0, found.length);
      int count = needsIdentityTest ? 0 : read;
      for (int i = 0; needsIdentityTest && i < read; i++) {
        found[count] = found[i];
        count += scan.identity().passes(current, found[i]) ? 1 : 0;
      }
      worker.worked(read);
      wanted -= count;
      capacity = Math.min(Batch.FULL, 4 * capacity);
      if (read < found.length || wanted == 0) {
        cursor = null;
      }
      return count == 0
          ? null
          : repeat(parents, row, count, site)
              .set(scan.element(), Vector.of(Vector.Type.of(scan.identity().kind()), found));
    }
  }

  private static Batch repeat(Batch parents, int row, int count, Site site) {
    if (!parents.passesOn(site.slots())) {
      return new Batch(count, new Vector[parents.columns.length], null, null);
    }
    int[] rows = new int[count];
    Arrays.fill(rows, row);
    return parents.gather(rows, count, site.slots());
  }

  /** Answers a {@link Node.CountByLabel} from the counts that the store keeps. */
  static Stage counting(Node.CountByLabel node, Site site) {
    return (input, frame) ->
        Operator.mapping(
            Operator.slicing(input, 1, site.slots()),
            parent -> {
              GraphView view = site.worker().view();
              ElementKind kind = node.labels().kind();
              LongArrayList elements = new LongArrayList();
              LongArrayList bulks = new LongArrayList();
              List<Labels> parts =
                  !site.isLive(node.element())
                      ? List.of(node.labels().labels(view))
                      : view.labelNames(kind).stream()
                          .filter(node.labels()::passesLabel)
                          .map(label -> view.labels(kind, label))
                          .toList();
              for (Labels labels : parts) {
                long count = view.count(kind, labels);
                if (count > 0) {
                  elements.add(
                      site.isLive(node.element()) ? view.scan(kind, labels).next() : Address.NONE);
                  bulks.add(Batch.times(count, parent.bulk(0)));
                }
              }
              Batch rows = repeat(parent, 0, bulks.size(), site);
              rows = rows.with(bulks.buffer, rows.partitions);
              return site.isLive(node.element())
                  ? rows.set(node.element(), Vector.of(Vector.Type.of(kind), elements.buffer))
                  : rows;
            });
  }
}
