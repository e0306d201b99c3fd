package io.stridegraph.bulk.store;

import static io.stridegraph.record.ElementKind.EDGE;

import io.stridegraph.admin.Progress;
import io.stridegraph.bulk.sort.Scratch;
import io.stridegraph.bulk.sort.SortedRecords;
import io.stridegraph.bulk.sort.Sorter;
import io.stridegraph.index.LabelIndex;
import io.stridegraph.page.PageWriter;
import io.stridegraph.record.Cell;
import io.stridegraph.record.ElementRecord;
import io.stridegraph.record.IdCell;
import io.stridegraph.record.Tokens;
import io.stridegraph.value.ByteReader;
import io.stridegraph.value.ByteWriter;
import io.stridegraph.value.Values;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sorts edges by the vertex that they leave and by label, and writes their records in that order.
 */
final class EdgeLoad {
  private static final int LABEL_BITS = Tokens.BYTES * Byte.SIZE;
  private static final int LINKED_AT_ONCE = 128;
  private static final int REPORT_MASK = (1 << 16) - 1;

  private final PageWriter pages;
  private final Sorter waiting;
  private final ChainLoad chains;
  private final IdIndexLoad ids;
  private final ByteWriter record = new ByteWriter();

  // Edges are linked a few at a time, so that the cache misses of their targets overlap.
  private final long[] keys = new long[LINKED_AT_ONCE];
  private final long[] targets = new long[LINKED_AT_ONCE];
  private int unlinked;

  EdgeLoad(PageWriter pages, Scratch scratch, IdIndexLoad ids) {
    this.pages = pages;
    this.ids = ids;
    waiting = scratch.newSorter();
    chains = new ChainLoad(pages, scratch);
  }

  static long sortKey(long from, int label) {
    return from << LABEL_BITS | label;
  }

  void add(@Nullable Object id, EdgeData edge, int label, ByteWriter properties, long tag) {

    record.writeVarLong(edge.to());
    record.writeVarLong(properties.size());
    record.writeBytes(properties.array(), 0, properties.size());
    if (id != null) {
      record.writeVarLong(tag);
      record.writeBytes(Values.encode(id));
    }
    waiting.add(sortKey(edge.from(), label), record);
    chains.count(edge.from(), edge.to());
  }

  void write(long vertexCount, LabelIndex.Updates labels, Progress progress) {
    chains.begin(vertexCount);
    LabelLoad labelLoad = new LabelLoad(EDGE, labels);
    long edge = 0;
    for (SortedRecords sorted = waiting.sorted(); sorted.next(); ) {
      if ((edge++ & REPORT_MASK) == 0) {
        progress.update("Writing edges", edge, waiting.count());
      }
      int label = (int) sorted.number() & Tokens.MAX_TOKEN;
      ByteReader record = sorted.payload();
      ElementRecord.setInUse(EDGE.write(pages, edge), EDGE.offset(edge), 0, label);
      keys[unlinked] = sorted.number();
      targets[unlinked++] = record.readVarLong();
      if (unlinked == targets.length) {
        link(edge);
      }
      writeCells(edge, record);
      labelLoad.add(label, edge);
    }
    link(edge);
    labelLoad.flush();
    EDGE.lastAddress().set(pages, edge);
    progress.update("Linking edges", 0, -1);
    chains.finish(edge);
  }

  private void link(long lastEdge) {
    chains.expect(targets);
    for (int i = 0; i < unlinked; i++) {
      chains.link(
          lastEdge - unlinked + 1 + i,
          (int) keys[i] & Tokens.MAX_TOKEN,
          keys[i] >>> LABEL_BITS,
          targets[i]);
    }
    unlinked = 0;
  }

  private void writeCells(long edge, ByteReader record) {
    int length = record.readVarInt();
    if (length > 0) {
      Cell.properties(EDGE, edge).write(pages, record.array(), record.position(), length);
      record.skip(length);
    }
    if (record.hasRemaining()) {
      long tag = record.readVarLong();
      Object id = Objects.requireNonNull(Values.read(record));
      IdCell.writeWithRoom(pages, EDGE, edge, id);
      ids.add(id, edge, tag);
    } else {
      ids.add(null, edge, 0);
    }
  }
}
