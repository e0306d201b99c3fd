package io.stridegraph.column;

import io.stridegraph.page.Bytes;
import io.stridegraph.page.Page;
import io.stridegraph.page.PageReader;
import io.stridegraph.record.Side;
import io.stridegraph.record.TokenSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one range in one snapshot. Used by one thread. They may be read for a vertex only
 * as far as its {@link #state} allows.
 */
public final class RangeColumns {
  private static final ColumnType[] TYPES = ColumnType.values();
  private static final EdgeList[] NO_LISTS = {};

  private final int range;
  private final byte[] header;
  private final Extent extent;
  private final int directory;
  private final int entries;

  // The page of the directory that was read last. Opening one column reads a dozen fields.
  private byte[] directoryPage = {};
  private int directoryPageIndex = -1;

  public RangeColumns(PageReader pages, int range) {
    this.range = range;
    header = RangePage.read(pages, range);
    extent = new Extent(pages, RangePage.firstPage(header));
    directory = RangePage.directory(header);
    entries = RangePage.directoryEntries(header);
  }

  public int range() {
    return range;
  }

  int build() {
    return RangePage.build(header);
  }

  /** The {@link VertexState} bits of a vertex. */
  public int state(int slot) {
    return RangePage.state(header, slot);
  }

  /** The label tokens of the vertices, as integers. */
  public ValueColumn labels() {
    return column(Entry.ofVertices(Entry.NO_KEY));
  }

  /** The values of a key token. */
  public ValueColumn values(int key) {
    return column(Entry.ofVertices(key));
  }

  /** The lists of some labels, in rising order of token, or null if one of them was not built. */
  public EdgeList @Nullable [] lists(Side side, TokenSet labels) {
    EdgeList[] lists = NO_LISTS;
    if (labels.isEmpty()) {
      return lists;
    }
    int[] wanted = labels.isAll() ? new int[] {0, Integer.MAX_VALUE} : labels.tokens();
    int entry = firstFrom(Entry.ofList(side, wanted[0]));
    while (entry < entries && Entry.isOn(name(entry), side)) {
      long name = name(entry);
      if (labels.contains(Entry.label(name))) {
        if (type(entry) == Entry.NOT_BUILT) {
          return null;
        }
        lists = Arrays.copyOf(lists, lists.length + 1);
        lists[lists.length - 1] =
            new EdgeList(this, name, entry, type(entry) == EdgeList.ONE_PER_VERTEX);
      }
      if (Entry.label(name) >= wanted[wanted.length - 1]) {
        break;
      }
      entry = firstFrom(Entry.ofList(side, Entry.label(name) + 1));
    }
    return lists;
  }

  ValueColumn column(long name) {
    int entry = firstFrom(name);
    if (entry == entries || name(entry) != name) {
      return ValueColumn.ALL_ABSENT;
    }
    if (type(entry) == Entry.NOT_BUILT) {
      return ValueColumn.ALL_IN_RECORDS;
    }
    ColumnType type = TYPES[type(entry)];
    return new ValueColumn(
        array(entry, 0),
        type,
        field(entry, Entry.BASE),
        type == ColumnType.DICTIONARY
            ? new ValueColumn.Dictionary(extent, array(entry + Entry.DICTIONARY))
            : null);
  }

  /** How many of an owner's columns give a value at an index. */
  int countValues(long owner, int index) {
    int count = 0;
    for (int entry = 0; entry < entries; entry++) {
      if (Entry.isKeyOf(name(entry), owner)) {
        long code = column(name(entry)).code(index);
        count += code == ValueColumn.ABSENT || code == ValueColumn.IN_RECORD ? 0 : 1;
      }
    }
    return count;
  }

  PackedArray array(int entry) {
    return array(entry, field(entry, Entry.BASE));
  }

  private PackedArray array(int entry, long base) {
    return new PackedArray(
        extent,
        (int) field(entry, Entry.POSITION),
        (int) field(entry, Entry.LENGTH),
        Byte.toUnsignedInt((byte) field(entry, Entry.WIDTH)),
        base);
  }

  private int firstFrom(long name) {
    int low = 0;
    int high = entries;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (name(middle) < name) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private long name(int entry) {
    return field(entry, Entry.NAME);
  }

  private int type(int entry) {
    return Byte.toUnsignedInt((byte) field(entry, Entry.TYPE));
  }

  private long field(int entry, int offset) {
    int position = directory + entry * Entry.BYTES + offset;
    if (position / Extent.PAGE_BYTES != directoryPageIndex) {
      directoryPageIndex = position / Extent.PAGE_BYTES;
      directoryPage = extent.page(directoryPageIndex);
    }
    return Bytes.getLong(directoryPage, Page.BODY + position % Extent.PAGE_BYTES);
  }
}
