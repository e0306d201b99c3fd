package io.stridegraph.computer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.computer.MessageCombiner;
import org.jspecify.annotations.Nullable;

/** Messages by vertex address. Many threads add during one iteration, and read during the next. */
final class Mailboxes<M> {
  private static final int LOCKS = 64;

  private final @Nullable List<M>[] boxes;
  private final Object[] locks = new Object[LOCKS];
  private final @Nullable MessageCombiner<M> combiner;

  @SuppressWarnings("unchecked")
  Mailboxes(int vertexEnd, @Nullable MessageCombiner<M> combiner) {
    this.boxes = (List<M>[]) new List<?>[vertexEnd];
    this.combiner = combiner;
    Arrays.setAll(locks, unused -> new Object());
  }

  void add(int vertex, M message) {
    synchronized (locks[vertex % LOCKS]) {
      List<M> box = boxes[vertex];
      if (box == null) {
        box = new ArrayList<>(1);
        box.add(message);
        boxes[vertex] = box;
      } else if (combiner != null) {
        box.set(0, combiner.combine(box.get(0), message));
      } else {
        box.add(message);
      }
    }
  }

  List<M> get(int vertex) {
    List<M> box = boxes[vertex];
    return box == null ? List.of() : box;
  }
}
