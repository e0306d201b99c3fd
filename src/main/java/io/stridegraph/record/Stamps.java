package io.stridegraph.record;

import io.stridegraph.page.Bytes;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.page.StoreFile;
import java.util.BitSet;

/**
 * For each label and key, the number of the last commit that changed it, in the metadata page. They
 * show in constant time that a read of a whole label or key still holds. Tokens share stamps once
 * there are many, so a stamp may be too new but is never too old.
 */
public final class Stamps {
  private static final int FIRST = 1024;
  private static final int COUNT = (Page.SIZE - FIRST) / Long.BYTES;
  private static final int KINDS = ElementKind.values().length;

  /** The stamp that every commit moves. */
  public static final int ANYTHING = 0;

  private static final int REMOVALS = ANYTHING + 1;
  private static final int ANY_LABEL = REMOVALS + KINDS;
  private static final int ANY_KEY = ANY_LABEL + KINDS;
  private static final int BY_TOKEN = ANY_KEY + KINDS;

  private Stamps() {}

  /** Moved when an element is removed. */
  public static int ofRemovals(ElementKind kind) {
    return REMOVALS + kind.ordinal();
  }

  /** Moved when an element is added or removed. */
  public static int ofAnyLabel(ElementKind kind) {
    return ANY_LABEL + kind.ordinal();
  }

  /** Moved when a property of a stored element changes. */
  public static int ofAnyKey(ElementKind kind) {
    return ANY_KEY + kind.ordinal();
  }

  /** Like {@link #ofAnyLabel} or {@link #ofAnyKey}, for one label or key. */
  public static int ofToken(ElementKind kind, int token) {
    return BY_TOKEN + (token * KINDS + kind.ordinal()) % (COUNT - BY_TOKEN);
  }

  public static long get(PageReader pages, int stamp) {
    return Bytes.getLong(pages.peek(StoreFile.METADATA, Page.FIRST), offset(stamp));
  }

  /** Gives the next commit number to some stamps, and to {@link #ANYTHING}. */
  public static void advance(PageWriter pages, BitSet stamps) {
    long number = get(pages, ANYTHING) + 1;
    byte[] page = pages.write(StoreFile.METADATA, Page.FIRST);
    Bytes.putLong(page, offset(ANYTHING), number);
    for (int stamp = stamps.nextSetBit(0); stamp >= 0; stamp = stamps.nextSetBit(stamp + 1)) {
      Bytes.putLong(page, offset(stamp), number);
    }
  }

  private static int offset(int stamp) {
    return FIRST + stamp * Long.BYTES;
  }
}
