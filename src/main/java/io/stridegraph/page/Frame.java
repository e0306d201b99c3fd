package io.stridegraph.page;

import org.jspecify.annotations.Nullable;

/**
 * One version of one page. Readers look at it without a lock; the cache's lock guards all changes.
 *
 * <p>Bytes that a reader may have kept are never reused, so the garbage collector keeps a page
 * alive for as long as a reader has it.
 */
final class Frame {
  /** The version of a frame read from its file, which every open snapshot may see. */
  static final long ON_DISK = 0;

  static final int NOWHERE = -1;

  final StoreFile file;
  final int page;
  final long version;

  /** Null while the page is only in the spill file. */
  volatile byte @Nullable [] bytes;

  /** The next older version that some snapshot still sees. */
  volatile @Nullable Frame older;

  /** Whether keeping this frame for a reader counts against the limit on old pages. */
  final boolean isCharged;

  /** CLOCK's mark. A lost update costs at most one early eviction. */
  boolean referenced;

  /** A reader may have kept the bytes. It sets this before it lets go of its version. */
  boolean shared;

  /** A commit in the making is based on this frame, and will need it as the older version. */
  boolean pinned;

  int clockSlot = NOWHERE;
  int spillSlot = NOWHERE;

  Frame(StoreFile file, int page, long version, byte @Nullable [] bytes) {
    this.file = file;
    this.page = page;
    this.version = version;
    this.bytes = bytes;
    // A page that was never written takes no room. Columns change though nobody writes, and a
    // reader keeps at most one copy of them.
    isCharged =
        bytes != PageFiles.ZEROS && file != StoreFile.COLUMNS && file != StoreFile.COLUMN_RANGES;
    shared = version == ON_DISK; // Such bytes reach a reader before they have a frame.
  }
}
