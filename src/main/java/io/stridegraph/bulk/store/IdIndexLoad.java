package io.stridegraph.bulk.store;

import io.stridegraph.admin.Progress;
import io.stridegraph.bulk.sort.Scratch;
import io.stridegraph.bulk.sort.SortedRecords;
import io.stridegraph.bulk.sort.Sorter;
import io.stridegraph.index.IdIndex;
import io.stridegraph.index.IdRuns;
import io.stridegraph.index.LabelIndex;
import io.stridegraph.page.PageWriter;
import io.stridegraph.record.Address;
import io.stridegraph.record.EdgeChains;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.ElementRecord;
import io.stridegraph.record.Elements;
import io.stridegraph.record.IdCell;
import io.stridegraph.record.Ref;
import io.stridegraph.record.SpareIds;
import io.stridegraph.value.ByteReader;
import io.stridegraph.value.ByteWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Fills the id index of vertices or of edges in key order. */
final class IdIndexLoad {
  private static final int REPORT_MASK = (1 << 16) - 1;

  private final ElementKind kind;
  private final PageWriter pages;
  private final IdIndex index;
  private final Sorter entries;
  private boolean anyGenerated;

  IdIndexLoad(ElementKind kind, PageWriter pages, Scratch scratch) {
    this.kind = kind;
    this.pages = pages;
    index = IdIndex.of(kind);
    entries = scratch.newSorter();
  }

  void add(@Nullable Object id, long address, long tag) {
    if (id == null) {
      anyGenerated = true;
      return;
    }
    ByteWriter entry = new ByteWriter();
    entry.writeVarLong(address);
    entry.writeVarLong(tag);
    entries.add(IdIndex.key(id), entry.toByteArray());
  }

  void write(RepeatedIds repeats, LabelIndex.Updates labels, Progress progress) {
    String stage = "Indexing " + kind.noun() + " ids";
    byte[] keptKey = {};
    long kept = Address.NONE;
    long keptTag = 0;
    long done = 0;
    IdRuns runs = new IdRuns(pages, kind);
    for (SortedRecords sorted = entries.sorted(); sorted.next(); ) {
      byte[] key = sorted.key();
      ByteReader entry = sorted.payload();
      long address = entry.readVarLong();
      long tag = entry.readVarLong();
      boolean repeated = Arrays.equals(key, keptKey);
      if (repeated && tag >= keptTag) {
        removeRepeat(repeats, kept, address, tag, labels);
        continue;
      } else if (repeated) {
        removeRepeat(repeats, address, kept, keptTag, labels);
      }
      if (repeated || !runs.add(address)) {
        index.tree().put(pages, key, IdIndex.value(address));
      }
      keptKey = key;
      kept = address;
      keptTag = tag;
      if ((done++ & REPORT_MASK) == 0) {
        progress.update(stage, done, entries.count());
      }
    }
    if (anyGenerated && entries.count() > 0) {
      keepGeneratedIdsClear();
    }
  }

  private void removeRepeat(
      RepeatedIds repeats, long first, long repeat, long tag, LabelIndex.Updates labels) {
    repeats.found(Elements.id(pages, kind, repeat), first, repeat, tag);
    labels.remove(kind, Elements.label(pages, kind, repeat), repeat);
    EdgeChains.unlink(pages, repeat);
    index.rescuePointer(pages, repeat);
    Elements.erase(pages, kind, repeat);
  }

  /**
   * As in a transaction, an element whose slot has an id that someone supplied gets a spare one.
   */
  private void keepGeneratedIdsClear() {
    long base = kind.idBase().get(pages);
    for (long address = kind.lastAddress().get(pages); address > 0; address--) {
      byte[] page = kind.read(pages, address);
      int at = kind.offset(address);
      if (ElementRecord.isInUse(page, at)
          && !ElementRecord.hasSuppliedId(page, at)
          && !tookSpareId(address, base)) {
        int generation = 0;
        while (isSupplied(Elements.generatedId(Ref.of(address, generation), base))) {
          generation++;
        }
        if (generation > 0) {
          ElementRecord.setGeneration(kind.write(pages, address), at, generation);
        }
      }
    }
  }

  /** Returns false if the slot's own id will do, or no spare one is left. */
  private boolean tookSpareId(long address, long base) {
    if (!isSupplied(Elements.generatedId(address, base))) {
      return false;
    }
    while (SpareIds.id(kind.spareIds().get(pages) + 1) > kind.lastAddress().get(pages) + base) {
      long id = SpareIds.id(kind.spareIds().add(pages, 1));
      if (!isSupplied(id)) {
        IdCell.write(pages, kind, address, id);
        index.add(pages, id, address);
        return true;
      }
    }
    return false;
  }

  private boolean isSupplied(long id) {
    return index.findSupplied(pages, id) != Address.NONE;
  }
}
