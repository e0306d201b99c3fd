package io.stridegraph.bulk.store;

/** Hears of edges that repeat an id, which only the sort for the id index brings to light. */
public interface RepeatedIds {
  /** For a source whose ids are known to differ. */
  RepeatedIds NONE =
      (id, kept, repeat, tag) -> {
        throw new IllegalStateException("Two elements have the id " + id);
      };

  /** The edge with the higher tag is the repeat. It is removed once this returns. */
  void found(Object id, long kept, long repeat, long repeatTag);
}
