package io.stridegraph.tx.commit;

import io.stridegraph.btree.BTreeCursor;
import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.LabelParts;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.page.PageReader;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.PropertyLists;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.Side;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that a transaction saw, and that must still be so when it commits. */
public sealed interface Read {
  /** A subject at some addresses, with its {@link Subject#fingerprint}. */
  record Some(Subject subject, long[] addresses, long fingerprint) implements Read {}

  /** A subject for all elements. It is checked by its stamp. */
  record Whole(Subject subject) implements Read {}

  /** The element that a canonical id names, or NONE. */
  record Id(ElementKind kind, Object id, long ref) implements Read {}

  /**
   * No label is newer than a token. A test of labels cannot travel, so it was tried on the rest.
   */
  record NoNewLabel(ElementKind kind, int lastToken) implements Read {}

  /** The entries of an index in a range: how many, and their hash. */
  record Entries(IndexDefinition index, byte[] from, byte[] to, int count, long fingerprint)
      implements Read {
    /** Reads a range as it is stored. Returns null if it has more entries than the limit. */
    public static @Nullable Entries of(
        PageReader pages, StoredIndex index, byte[] from, byte[] to, int limit) {
      ElementKind kind = index.definition().kind().elements();
      // A query chooses its ranges by this flag.
      long hash = index.multiValued() ? 1 : 0;
      int count = 0;
      for (BTreeCursor entries = index.tree().ascending(pages, from, to); entries.next(); ) {
        if (++count > limit) {
          return null;
        }
        hash = PropertyLists.hash(hash, entries.page(), entries.keyOffset(), entries.valueOffset());
        hash = PropertyLists.mix(hash, Elements.ref(pages, kind, entries.keySuffix(Address.BYTES)));
      }
      return new Entries(index.definition(), from, to, count, hash);
    }
  }

  /**
   * The search of an upsert: no element fits, other than those that were found.
   *
   * @param label null for any
   * @param outVertex the address of an edge's end, or NONE for any
   * @param found the addresses of the stored elements that fitted
   */
  record Match(
      ElementKind kind,
      @Nullable String label,
      long outVertex,
      long inVertex,
      List<PropertyValue> properties,
      long[] found)
      implements Read {
    boolean fitsLabel(String elementLabel) {
      return label == null
          || (kind == ElementKind.VERTEX
              ? LabelParts.includes(elementLabel, label)
              : label.equals(elementLabel));
    }

    long vertex(Side side) {
      return side == Side.OUT ? outVertex : inVertex;
    }
  }
}
