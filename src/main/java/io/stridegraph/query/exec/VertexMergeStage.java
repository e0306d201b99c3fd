package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Node;
import io.stridegraph.record.ElementKind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Node.MergeVertices}. It hashes while it has few rows. Then it takes an array over
 * all addresses, which also puts the vertices in the order of their columns.
 */
final class VertexMergeStage implements Stage.Splitting<VertexMergeStage.Bulks> {
  /** Clearing and reading this many words of the array costs about as much as hashing one row. */
  private static final int WORDS_PER_HASHED = 16;

  private static final int WORD_SHIFT = 6;

  private final Node.MergeVertices merge;
  private final Worker worker;

  VertexMergeStage(Node.MergeVertices merge, Site site) {
    this.merge = merge;
    worker = site.worker();
  }

  @Override
  public Bulks newSink() {
    return new Bulks();
  }

  @Override
  public void absorb(Bulks sink, Bulks other) {
    sink.drain(other.rows());
  }

  private long wordCount() {
    long addresses = worker.view().lastAddress(ElementKind.VERTEX) + 1;
    return merge.distinct() ? (addresses >>> WORD_SHIFT) + 1 : addresses;
  }

  final class Bulks implements Sink {
    private final Worker.Holding holding =
        worker.holding(merge.distinct() ? "dedup()" : "barrier()");
    private long wordCount = wordCount();
    private LongIndex hashed = new LongIndex(64);
    private long[] hashedBulks = Vector.NO_BITS;
    private long rowCount;

    /** By address, a bulk, or just a bit if the vertices are to be distinct. */
    private long[] words = Vector.NO_BITS;

    @Override
    public void add(Batch batch) {
      rowCount += batch.size;
      if (words.length == 0 && rowCount > wordCount / WORDS_PER_HASHED && fits()) {
        Operator early = rows();
        holding.release();
        holding.add(wordCount * Long.BYTES);
        words = new long[(int) wordCount];
        drain(early);
        hashed = new LongIndex(0);
        hashedBulks = Vector.NO_BITS;
      }
      long[] vertices = batch.column(merge.vertex()).bits;
      // Steps before the plan may add vertices while it runs.
      wordCount = wordCount();
      if (words.length > 0 && words.length < wordCount) {
        words = Arrays.copyOf(words, (int) wordCount + Batch.FULL);
      }
      if (words.length == 0) {
        hash(vertices, batch);
      } else if (merge.distinct()) {
        for (int row = 0; row < batch.size; row++) {
          words[(int) (vertices[row] >>> WORD_SHIFT)] |= 1L << vertices[row];
        }
      } else {
        for (int row = 0; row < batch.size; row++) {
          words[(int) vertices[row]] = Batch.plus(words[(int) vertices[row]], batch.bulk(row));
        }
      }
    }

    /** Every core may want such an array, for two merges at a time. */
    private boolean fits() {
      long budget = worker.shared.context.queryMemory().limitBytes() / 4 / Crew.SIZE;
      return wordCount < Math.min(Integer.MAX_VALUE / 2, budget / Long.BYTES);
    }

    private void hash(long[] vertices, Batch batch) {
      int known = hashed.size();
      if (!merge.distinct() && hashedBulks.length < known + batch.size) {
        hashedBulks = Arrays.copyOf(hashedBulks, Math.max(known + batch.size, 2 * known));
      }
      for (int row = 0; row < batch.size; row++) {
        int number = hashed.add(vertices[row]);
        if (!merge.distinct()) {
          hashedBulks[number] = Batch.plus(hashedBulks[number], batch.bulk(row));
        }
      }
      holding.add((long) (hashed.size() - known) * (LongIndex.BYTES_PER_KEY + Long.BYTES));
    }

    @Override
    public Operator finish() {
      return holding.until(rows());
    }

    private Operator rows() {
      return words.length == 0 ? hashedRows(hashed, hashedBulks) : new Words(words);
    }
  }

  private Batch batch(long[] vertices, long[] bulks, int size) {
    worker.worked(size);
    return new Batch(size, new Vector[worker.shared.slots], merge.distinct() ? null : bulks, null)
        .set(merge.vertex(), Vector.of(Vector.Type.VERTEX, vertices));
  }

  private Operator hashedRows(LongIndex index, long[] bulks) {
    Operator all =
        index.size() == 0 ? () -> null : Operator.of(batch(index.keys(), bulks, index.size()));
    return Operator.slicing(all, Batch.FULL, new int[] {merge.vertex().id()});
  }

  private final class Words implements Operator {
    private final long[] words;
    private int at;

    Words(long[] words) {
      this.words = words;
    }

    @Override
    public @Nullable Batch next() {
      while (at < words.length && words[at] == 0) {
        at++;
      }
      if (at == words.length) {
        return null;
      }
      long[] vertices = new long[Batch.FULL + Long.SIZE];
      long[] bulks = new long[merge.distinct() ? 0 : Batch.FULL];
      int size = 0;
      for (; at < words.length && size < Batch.FULL && merge.distinct(); at++) {
        for (long bits = words[at]; bits != 0; bits &= bits - 1) {
          vertices[size++] = (long) at << WORD_SHIFT | Long.numberOfTrailingZeros(bits);
        }
      }
      for (; at < words.length && size < Batch.FULL; at++) {
        vertices[size] = at;
        bulks[size] = words[at];
        size += words[at] == 0 ? 0 : 1;
      }
      return batch(vertices, bulks, size);
    }
  }
}
