package io.stridegraph.page;

import com.carrotsearch.hppc.LongObjectScatterMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The page copies of one commit in the making. Past a quarter of the cache's size they go to the
 * spill file, so a commit may touch more pages than the heap holds. Closing an unpublished draft
 * leaves no trace.
 */
public final class Draft implements PageWriter, AutoCloseable {
  private final PageCache cache;
  private final PageFiles files;
  private final SpillFile spill;
  private final boolean basesAreWhole;
  private final int maxResident;

  private final LongObjectScatterMap<Copy> byPosition = new LongObjectScatterMap<>(16);
  private final List<Copy> copies = new ArrayList<>();
  private final Deque<Copy> resident = new ArrayDeque<>();
  private long uses;
  private boolean published;

  /** A private copy of one page. */
  static final class Copy {
    final Frame base;
    byte @Nullable [] bytes;
    int spillSlot = Frame.NOWHERE;
    long lastUse;
    long queuedAt;

    Copy(Frame base) {
      this.base = base;
    }
  }

  /** Receives each changed page. */
  public interface PageChange {
    void accept(StoreFile file, int page, byte[] before, byte[] after);
  }

  Draft(PageCache cache, PageFiles files, SpillFile spill, boolean basesAreWhole) {
    this.cache = cache;
    this.files = files;
    this.spill = spill;
    this.basesAreWhole = basesAreWhole;
    maxResident = Math.max(2 * HELD_PAGES, cache.capacityPages() / 4);
  }

  @Override
  public byte[] read(StoreFile file, int page) {
    Copy copy = byPosition.get(position(file, page));
    return copy == null ? cache.readNewest(file, page) : use(copy);
  }

  @Override
  public byte[] write(StoreFile file, int page) {
    Copy copy = byPosition.get(position(file, page));
    if (copy != null) {
      return use(copy);
    }
    byte[] base = basesAreWhole ? cache.readNewest(file, page) : files.readUnchecked(file, page);
    copy = new Copy(cache.pin(file, page, base));
    byPosition.put(position(file, page), copy);
    copies.add(copy);
    return admit(copy, copyOf(base));
  }

  private byte[] copyOf(byte[] page) {
    byte[] spare = cache.takeSpareArray();
    if (spare == null) {
      return page.clone();
    }
    System.arraycopy(page, 0, spare, 0, Page.SIZE);
    return spare;
  }

  private static long position(StoreFile file, int page) {
    return (long) page << Byte.SIZE | file.ordinal();
  }

  private byte[] use(Copy copy) {
    byte[] bytes = copy.bytes;
    if (bytes != null) {
      copy.lastUse = ++uses;
      return bytes;
    }
    bytes = spill.read(copy.spillSlot);
    spill.free(copy.spillSlot);
    copy.spillSlot = Frame.NOWHERE;
    return admit(copy, bytes);
  }

  private byte[] admit(Copy copy, byte[] bytes) {
    copy.bytes = bytes;
    copy.lastUse = ++uses;
    enqueue(copy);
    // A copy that was used since it joined the queue goes round again, so one that leaves has been
    // unused while a whole queue of others went by, as PageWriter promises.
    while (resident.size() > maxResident) {
      Copy oldest = resident.remove();
      byte[] held = oldest.bytes;
      if (oldest.lastUse > oldest.queuedAt || uses - oldest.lastUse < HELD_PAGES) {
        enqueue(oldest);
      } else if (held != null) {
        oldest.spillSlot = spill.write(held);
        oldest.bytes = null;
      }
    }
    return bytes;
  }

  private void enqueue(Copy copy) {
    copy.queuedAt = uses;
    resident.add(copy);
  }

  public boolean isEmpty() {
    return copies.isEmpty();
  }

  /** Gives each page its checksum, and shows it beside what it replaces. */
  public void seal(PageChange changes) {
    for (Copy copy : copies) {
      Frame base = copy.base;
      byte[] bytes = use(copy);
      files.seal(base.file, base.page, bytes);
      byte[] before = base.bytes;
      changes.accept(base.file, base.page, before != null ? before : cache.bytesOf(base), bytes);
    }
  }

  /** Checks that each replayed page has the checksum that its last commit gave it. */
  public void verify() {
    for (Copy copy : copies) {
      files.verify(copy.base.file, copy.base.page, use(copy));
    }
  }

  /** Makes this the newest version, which the next draft sees and snapshots do not yet. */
  public Version publish() {
    published = true;
    return cache.publish(copies);
  }

  @Override
  public void close() {
    if (published) {
      return;
    }
    for (Copy copy : copies) {
      cache.unpin(copy.base);
      if (copy.spillSlot != Frame.NOWHERE) {
        spill.free(copy.spillSlot);
      }
    }
    copies.clear();
  }
}
