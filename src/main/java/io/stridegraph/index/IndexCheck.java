package io.stridegraph.index;

import io.stridegraph.btree.BTreeCursor;
import io.stridegraph.page.PageReader;
import io.stridegraph.record.Address;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Compares an index with the records, in constant memory. Its tree and the records must be sound.
 */
public final class IndexCheck {
  private final PageReader pages;
  private final IntFunction<String> names;
  private final StoredIndex index;
  private final ElementKind kind;
  private final Consumer<String> problems;

  private IndexCheck(
      PageReader pages, IntFunction<String> names, StoredIndex index, Consumer<String> problems) {
    this.pages = pages;
    this.names = names;
    this.index = index;
    this.kind = index.definition().kind().elements();
    this.problems = problem -> problems.accept("index '" + index.name() + "' " + problem);
  }

  /** Describes each missing entry, stray entry and duplicate of a unique key. */
  public static void compare(
      PageReader pages, IntFunction<String> names, StoredIndex index, Consumer<String> problems) {
    IndexCheck check = new IndexCheck(pages, names, index, problems);
    if (index.isForSearch()) {
      if (!index.changeLog().isSound(pages)) {
        check.problems.accept("has a change log that contradicts itself");
      }
      return;
    }
    long rightEntries = 0;
    long lastAddress = check.kind.lastAddress().get(pages);
    for (long address = 1; address <= lastAddress; address++) {
      rightEntries += index.covers(pages, names, address) ? check.checkElement(address) : 0;
    }
    long entries = 0;
    for (BTreeCursor all = check.allEntries(); all.next(); ) {
      entries++;
    }
    if (entries != rightEntries) {
      check.findStrayEntries(lastAddress);
    }
  }

  /** Returns how many of an element's entries are in the tree. */
  private int checkElement(long address) {
    Set<byte[]> entries = new TreeSet<>(Arrays::compareUnsigned);
    entries.addAll(IndexEntries.ofStored(pages, index, address));
    boolean lacksSome = entries.removeIf(entry -> index.tree().get(pages, entry) == null);
    if (address <= index.builtAddress() || address > index.lastAddress()) {
      String element = kind.noun() + " " + Elements.id(pages, kind, address);
      if (lacksSome) {
        problems.accept("lacks an entry for " + element);
      }
      if (!index.multiValued() && index.values(pages, address).isMultiValued()) {
        problems.accept("is not marked as multi-valued, but " + element + " is");
      }
    }
    if (index.definition().unique() && index.isReady()) {
      UniqueKeys.Duplicate duplicate = UniqueKeys.stored(pages, index).duplicateOf(address);
      if (duplicate != null) {
        problems.accept("is unique, but " + duplicate);
      }
    }
    return entries.size();
  }

  private void findStrayEntries(long lastAddress) {
    for (BTreeCursor all = allEntries(); all.next(); ) {
      byte[] entry = all.key();
      long address = entry.length > Address.BYTES ? all.keySuffix(Address.BYTES) : Address.NONE;
      List<byte[]> expected =
          address <= lastAddress && index.covers(pages, names, address)
              ? IndexEntries.ofStored(pages, index, address)
              : List.of();
      if (expected.stream().noneMatch(right -> Arrays.equals(right, entry))) {
        problems.accept(
            "has an entry that " + kind.noun() + " record " + address + " does not explain");
      }
    }
  }

  private BTreeCursor allEntries() {
    return index.tree().ascending(pages, IndexEntries.NO_PREFIX, null);
  }
}
