package io.stridegraph.index;

import io.stridegraph.btree.BTree;
import io.stridegraph.btree.BTreeCursor;
import io.stridegraph.page.Bytes;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Tokens;
import io.stridegraph.value.ByteWriter;
import java.util.Map;
import java.util.TreeMap;

/**
 * The elements of each label token, and how many there are.
 *
 * <p>A key is a label and a block of 64 addresses, and its value a bitmap, so the index takes a few
 * bits per element. A label's count follows its last block, where new elements change one leaf for
 * both.
 */
public final class LabelIndex {
  public static final BTree TREE = BTree.fixed(2);

  private static final int BLOCK_SHIFT = 6;
  private static final long COUNT_BLOCK = Address.MASK;

  private LabelIndex() {}

  public static long count(PageReader pages, int label) {
    return get(pages, key(label, COUNT_BLOCK));
  }

  public static boolean contains(PageReader pages, int label, long address) {
    return (get(pages, key(label, address >>> BLOCK_SHIFT)) & (1L << address)) != 0;
  }

  private static long get(PageReader pages, byte[] key) {
    byte[] value = TREE.get(pages, key);
    return value == null ? 0 : Bytes.getLong(value, 0);
  }

  private static byte[] key(int label, long block) {
    ByteWriter key = new ByteWriter(Tokens.BYTES + Address.BYTES);
    key.writeBigEndian(label, Tokens.BYTES);
    key.writeBigEndian(block, Address.BYTES);
    return key.toByteArray();
  }

  /** The addresses of one label, in rising order. */
  public static final class Cursor {
    private final BTreeCursor blocks;
    private final long from;
    private long base;
    private long bits;

    public Cursor(PageReader pages, int label, long from) {
      this.from = from;
      blocks = TREE.ascending(pages, key(label, from >>> BLOCK_SHIFT), key(label, COUNT_BLOCK));
    }

    /** Returns the next address, or NONE, after which it must not be called again. */
    public long next() {
      while (bits == 0) {
        if (!blocks.next()) {
          return Address.NONE;
        }
        base = blocks.keySuffix(Address.BYTES) << BLOCK_SHIFT;
        bits = Bytes.getLong(blocks.page(), blocks.valueOffset());
        bits &= base < from ? -1L << from : -1L;
      }
      long address = base + Long.numberOfTrailingZeros(bits);
      bits &= bits - 1;
      return address;
    }

    /**
     * Adds what is left of the block that {@link #next} is in, as far as there is room and up to an
     * address, and returns where the array now ends.
     */
    public int addRestOfBlock(long[] into, int at, int end, long last) {
      long left = bits;
      for (; left != 0 && at < end && base + Long.numberOfTrailingZeros(left) <= last; at++) {
        into[at] = base + Long.numberOfTrailingZeros(left);
        left &= left - 1;
      }
      bits = left;
      return at;
    }
  }

  /** Gathers additions and removals, so that each block and count is written once. */
  public static final class Updates {
    private static final int MAX_ENTRIES = 1 << 14;

    private final PageWriter pages;

    // By label and block: bits to flip, or for COUNT_BLOCK an amount to add.
    private final Map<Long, Long> changes = new TreeMap<>(Long::compareUnsigned);

    // Changes to the block that was changed last, which are not yet in the map.
    private long openBlock;
    private long openBits;
    private long openAmount;

    public Updates(PageWriter pages) {
      this.pages = pages;
    }

    public void add(ElementKind kind, int label, long address) {
      change(kind, label, address, 1L << address, 1);
    }

    /** Adds the elements whose bits are set, in the block of 64 that holds an address. */
    public void addAll(ElementKind kind, int label, long address, long bits) {
      change(kind, label, address, bits, Long.bitCount(bits));
    }

    public void remove(ElementKind kind, int label, long address) {
      change(kind, label, address, 1L << address, -1);
    }

    private void change(ElementKind kind, int label, long address, long bits, long amount) {
      long block = (long) label << Address.BITS | address >>> BLOCK_SHIFT;
      if (block != openBlock) {
        closeBlock();
        if (changes.size() >= MAX_ENTRIES) {
          flush();
        }
        openBlock = block;
      }
      openBits ^= bits;
      openAmount += amount;
      kind.count().add(pages, amount);
    }

    private void closeBlock() {
      if (openBits != 0) {
        changes.merge(openBlock, openBits, (a, b) -> a ^ b);
        changes.merge(openBlock | COUNT_BLOCK, openAmount, Long::sum);
        openBits = 0;
        openAmount = 0;
      }
    }

    /** Writes what was gathered. Must be called at the end. */
    public void flush() {
      closeBlock();
      changes.forEach(
          (position, change) -> {
            long block = position & Address.MASK;
            byte[] key = key((int) (position >>> Address.BITS), block);
            long old = get(pages, key);
            store(key, block == COUNT_BLOCK ? old + change : old ^ change);
          });
      changes.clear();
    }

    private void store(byte[] key, long number) {
      if (number == 0) {
        TREE.remove(pages, key);
      } else {
        byte[] value = new byte[Long.BYTES];
        Bytes.putLong(value, 0, number);
        TREE.put(pages, key, value);
      }
    }
  }
}
