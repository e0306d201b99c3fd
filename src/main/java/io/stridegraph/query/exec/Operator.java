package io.stridegraph.query.exec;

import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One stream of batches, for one thread at a time. No batch is empty. Once {@link #next} has
 * returned null or thrown, it is not called again. A stream may be left unread at any point.
 */
interface Operator {
  @Nullable Batch next();

  /**
   * Says that no more rows of a partition or of those before it are needed. They may still come.
   */
  default void skipThrough(int partition) {}

  static Operator of(Batch only) {
    return of(List.of(only));
  }

  static Operator of(List<Batch> batches) {
    Iterator<Batch> rest = batches.iterator();
    return () -> rest.hasNext() ? rest.next() : null;
  }

  /** Does nothing until the first batch is asked for. */
  static Operator lazily(Supplier<Operator> opener) {
    return new Operator() {
      private @Nullable Operator opened;

      @Override
      public @Nullable Batch next() {
        opened = opened == null ? opener.get() : opened;
        return opened.next();
      }
    };
  }

  /** An operator whose rows each come from one row of its input. */
  abstract class Streaming implements Operator {
    final Operator input;

    /** The last partition that is of no more use. */
    int skipped = -1;

    Streaming(Operator input) {
      this.input = input;
    }

    @Override
    public void skipThrough(int partition) {
      skipped = Math.max(skipped, partition);
      input.skipThrough(partition);
    }
  }

  /** Puts each batch through a function, which may leave no row. */
  static Operator mapping(Operator input, UnaryOperator<Batch> function) {
    return new Streaming(input) {
      @Override
      public @Nullable Batch next() {
        for (Batch batch; (batch = this.input.next()) != null; ) {
          Batch mapped = function.apply(batch);
          if (mapped.size > 0) {
            return mapped;
          }
        }
        return null;
      }
    };
  }

  /** Makes a stream of each batch, and gives these one after the other. */
  static Operator flatMapping(Operator input, Function<Batch, Operator> opener) {
    return new Streaming(input) {
      private @Nullable Operator current;

      @Override
      public @Nullable Batch next() {
        while (true) {
          Batch batch = current == null ? null : current.next();
          if (batch != null) {
            return batch;
          }
          Batch more = this.input.next();
          if (more == null) {
            return null;
          }
          current = opener.apply(more);
          current.skipThrough(skipped);
        }
      }

      @Override
      public void skipThrough(int partition) {
        super.skipThrough(partition);
        if (current != null) {
          current.skipThrough(partition);
        }
      }
    };
  }

  /** Cuts batches of more than {@code most} rows into slices. */
  static Operator slicing(Operator input, int most, int[] slots) {
    return new Streaming(input) {
      private @Nullable Batch batch;
      private int row;

      @Override
      public @Nullable Batch next() {
        if (batch == null || row == batch.size) {
          batch = this.input.next();
          row = 0;
        }
        if (batch == null) {
          return null;
        }
        int from = row;
        row = Math.min(batch.size, from + most);
        return batch.slice(from, row, slots);
      }
    };
  }
}
