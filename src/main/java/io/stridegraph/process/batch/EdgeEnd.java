package io.stridegraph.process.batch;

import io.stridegraph.record.Side;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** From edges to the vertices on some of their sides. No side means the far end of the last hop. */
record EdgeEnd(List<Side> sides) implements Stage {
  static final EdgeEnd FAR = new EdgeEnd(List.of());

  @Override
  public Operator open(Worker worker, Operator input) {
    return new Operator() {
      private final Batch out = new Batch(false);
      private @Nullable Batch in;
      private int row;

      @Override
      public @Nullable Batch next() {
        out.clear(in != null && row < in.size);
        if (in == null || row == in.size) {
          in = input.next();
          row = 0;
        }
        for (; in != null && row < in.size && out.room() >= 2; row++) {
          if (sides.isEmpty()) {
            out.add(in.ends[row], in.bulks[row]);
          }
          for (int i = 0; i < sides.size(); i++) {
            out.add(worker.view().vertex(in.addresses[row], sides.get(i)), in.bulks[row]);
          }
        }
        return out.size == 0 ? null : out;
      }

      @Override
      public void restart() {
        input.restart();
        in = null;
      }
    };
  }

  @Override
  public String toString() {
    return "end(" + (sides.isEmpty() ? "far" : sides) + ")";
  }
}
