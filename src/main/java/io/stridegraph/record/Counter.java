package io.stridegraph.record;

import io.stridegraph.page.Bytes;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;

/**
 * The numbers of the metadata record, eight bytes each. They share a page, so that a commit which
 * allocates in several stores changes one page for it. The ordinal is stored: new ones go last.
 */
public enum Counter {
  LAST_TOKEN,
  LAST_VERTEX,
  FREE_VERTICES,
  LAST_EDGE,
  FREE_EDGES,
  LAST_GROUP,
  FIRST_FREE_GROUP,
  LAST_PROPERTY,
  FIRST_FREE_PROPERTY,
  LAST_DYNAMIC,
  FIRST_FREE_DYNAMIC,
  /** The highest serial number given to a vertex property. */
  LAST_PROPERTY_SERIAL,
  /** Added to an address to make a generated id. Compaction raises it past all old addresses. */
  VERTEX_ID_BASE,
  EDGE_ID_BASE,
  VERTEX_COUNT,
  EDGE_COUNT,
  /** These three hold the {@link ClusterMark}. */
  CLUSTER_ID,
  APPLIED_TERM,
  APPLIED_ENTRIES,
  /** Grows with every change to the catalog of indexes. */
  INDEX_CATALOG_VERSION,
  /** The length of each free list. */
  FREE_GROUPS,
  FREE_PROPERTIES,
  FREE_DYNAMIC,
  /** How many {@linkplain SpareIds spare ids} have been given out. */
  SPARE_VERTEX_IDS,
  SPARE_EDGE_IDS,
  /** The fourth part of the {@link ClusterMark}. */
  APPLIED_AHEAD;

  private static final int MAX_COUNTERS = 64;

  /** Where the metadata record goes on after the counters. */
  static final int END = Page.BODY + MAX_COUNTERS * Long.BYTES;

  public long get(PageReader pages) {
    return Bytes.getLong(pages.peek(StoreFile.METADATA, Page.FIRST), offset());
  }

  public void set(PageWriter pages, long value) {
    Bytes.putLong(pages.write(StoreFile.METADATA, Page.FIRST), offset(), value);
  }

  /** Adds to the counter, and returns its new value. */
  public long add(PageWriter pages, long amount) {
    byte[] page = pages.write(StoreFile.METADATA, Page.FIRST);
    long value = Bytes.getLong(page, offset()) + amount;
    Bytes.putLong(page, offset(), value);
    return value;
  }

  private int offset() {
    return Page.BODY + ordinal() * Long.BYTES;
  }
}
