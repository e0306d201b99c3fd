package io.stridegraph.column;

import io.stridegraph.record.Address;
import org.jspecify.annotations.Nullable;

/**
 * The edges of one label on one side of a range's vertices. Those of a vertex lie together, in the
 * order of its chain. Where no vertex has two, an edge's index is just its vertex's slot.
 */
public final class EdgeList {
  static final int WITH_OFFSETS = 0;
  static final int ONE_PER_VERTEX = 1;

  private final RangeColumns range;
  private final long name;
  private final int entry;
  private final @Nullable PackedArray offsets;
  private final PackedArray neighbours;
  private @Nullable PackedArray edges;

  // Readers ask for the same key again and again.
  private int lastKey = -1;
  private ValueColumn lastColumn = ValueColumn.ALL_IN_RECORDS;

  EdgeList(RangeColumns range, long name, int entry, boolean onePerVertex) {
    this.range = range;
    this.name = name;
    this.entry = entry;
    offsets = onePerVertex ? null : range.array(entry + Entry.OFFSETS);
    neighbours = range.array(entry + Entry.NEIGHBOURS);
  }

  public int label() {
    return Entry.label(name);
  }

  /** Whether a slot was there when this was built. */
  boolean covers(int slot) {
    return offsets == null ? slot < neighbours.length() : slot + 1 < offsets.length();
  }

  /** The index of a vertex's first edge. */
  public int start(int slot) {
    return offsets == null ? slot : (int) offsets.get(slot);
  }

  /** The index after a vertex's last edge. */
  public int end(int slot) {
    if (offsets == null) {
      return neighbours.get(slot) == Address.NONE ? slot : slot + 1;
    }
    return (int) offsets.get(slot + 1);
  }

  /** The addresses of the vertices at the other ends. */
  public PackedArray neighbours() {
    return neighbours;
  }

  /** The addresses of the edges. */
  public PackedArray edges() {
    if (edges == null) {
      edges = range.array(entry + Entry.EDGES);
    }
    return edges;
  }

  /** The property list of a key token. */
  public ValueColumn values(int key) {
    if (key != lastKey) {
      lastColumn = range.column(Entry.withKey(name, key));
      lastKey = key;
    }
    return lastColumn;
  }
}
