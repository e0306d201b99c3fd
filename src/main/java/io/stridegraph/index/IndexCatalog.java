package io.stridegraph.index;

import io.stridegraph.btree.BTree;
import io.stridegraph.btree.BTreeCursor;
import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.record.Counter;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.TokenKind;
import io.stridegraph.record.TokenWriter;
import io.stridegraph.record.Tokens;
import io.stridegraph.value.ByteReader;
import io.stridegraph.value.ByteWriter;
import io.stridegraph.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The indexes that users have defined, in one state of the store.
 *
 * @param version grows with every change to the catalog
 * @param all in order of name
 * @param indexes those that sort by their keys, and so can serve a filter
 * @param searches the text and vector indexes
 * @param byLabel the answers of {@link #covering} so far
 */
public record IndexCatalog(
    long version,
    List<StoredIndex> all,
    List<StoredIndex> indexes,
    List<StoredIndex> searches,
    Map<Map.Entry<ElementKind, String>, List<StoredIndex>> byLabel) {
  public static final BTree TREE = BTree.fixed(3);
  public static final int MAX_NAME_CHARS = 256;

  private static final int UNIQUE = 1;
  private static final int MULTI_VALUED = 2;
  private static final int SEARCH = 4;

  /** Leaves room for the number that tells two default names apart. */
  private static final int MAX_DEFAULT_NAME_CHARS = MAX_NAME_CHARS - 16;

  /** Spares each transaction the reading of the catalog. Safe for many threads. */
  public static final class Cache {
    private volatile IndexCatalog newest = new IndexCatalog(0, List.of());

    /** The pages must hold no change that may yet be discarded. */
    public IndexCatalog of(PageReader pages, Tokens tokens) {
      IndexCatalog cached = newest;
      if (cached.version == Counter.INDEX_CATALOG_VERSION.get(pages)) {
        return cached;
      }
      IndexCatalog read = read(pages, tokens::name);
      if (read.version > cached.version) {
        newest = read;
      }
      return read;
    }
  }

  private IndexCatalog(long version, List<StoredIndex> all) {
    this(
        version,
        all,
        all.stream().filter(index -> !index.isForSearch()).toList(),
        all.stream().filter(StoredIndex::isForSearch).toList(),
        new ConcurrentHashMap<>());
  }

  public static IndexCatalog read(PageReader pages, IntFunction<String> names) {
    List<StoredIndex> indexes = new ArrayList<>();
    for (BTreeCursor entries = TREE.ascending(pages, new byte[0], null); entries.next(); ) {
      String name = (String) Objects.requireNonNull(Values.decode(entries.key(), 0));
      indexes.add(decode(name, new ByteReader(entries.value()), names));
    }
    indexes.sort(Comparator.comparing(StoredIndex::name));
    return new IndexCatalog(Counter.INDEX_CATALOG_VERSION.get(pages), List.copyOf(indexes));
  }

  /** The indexes of all types in which the elements of a label belong. */
  public List<StoredIndex> covering(ElementKind kind, String label) {
    if (all.isEmpty()) {
      return all;
    }
    return byLabel.computeIfAbsent(
        Map.entry(kind, label),
        unseen ->
            all.stream()
                .filter(
                    index ->
                        index.definition().kind().elements() == kind
                            && index.definition().covers(label))
                .toList());
  }

  public @Nullable StoredIndex named(String name) {
    return all.stream().filter(index -> index.name().equals(name)).findFirst().orElse(null);
  }

  public @Nullable StoredIndex find(IndexDefinition definition) {
    return all.stream()
        .filter(index -> index.definition().equals(definition))
        .findFirst()
        .orElse(null);
  }

  /** Stores a new, empty index whose build has not begun. A null name is made up. */
  StoredIndex add(
      PageWriter pages, TokenWriter tokens, @Nullable String name, IndexDefinition definition) {
    if (name != null && named(name) != null) {
      throw new IllegalArgumentException(
          "Another index is already named '"
              + name
              + "'. Choose a different name, or drop that index first.");
    }
    String label = definition.label();
    // Any value suits a text index, so its build has nothing to look at.
    long lastAddress =
        definition.search() instanceof SearchOptions.Text
            ? 0
            : definition.kind().elements().lastAddress().get(pages);
    StoredIndex index =
        new StoredIndex(
            name != null ? name : freeName(definition.defaultName()),
            definition,
            label == null
                ? Tokens.NONE
                : tokens.tokenFor(definition.kind().elements().labelKind(), label),
            definition.keys().stream()
                .mapToInt(key -> tokens.tokenFor(TokenKind.KEY, key))
                .toArray(),
            BTree.create(pages),
            definition.search() == null ? 0 : Counter.INDEX_CATALOG_VERSION.get(pages) + 1,
            0,
            lastAddress,
            false);
    store(pages, index);
    IndexDefinitions.copyFromCatalog(pages);
    return index;
  }

  private String freeName(String wanted) {
    String stem = wanted.substring(0, Math.min(wanted.length(), MAX_DEFAULT_NAME_CHARS));
    String name = stem;
    for (int number = 2; named(name) != null; number++) {
      name = stem + "_" + number;
    }
    return name;
  }

  static void store(PageWriter pages, StoredIndex index) {
    ByteWriter out = new ByteWriter();
    out.writeByte(index.definition().kind().ordinal());
    SearchOptions search = index.definition().search();
    out.writeByte(
        (index.definition().unique() ? UNIQUE : 0)
            | (search == null ? 0 : SEARCH)
            | (index.multiValued() ? MULTI_VALUED : 0));
    out.writeInt(index.tree().rootPage());
    out.writeLong(index.builtAddress());
    out.writeLong(index.lastAddress());
    out.writeInt(index.labelToken());
    out.writeByte(index.keyTokens().length);
    Arrays.stream(index.keyTokens()).forEach(out::writeInt);
    if (search != null) {
      search.write(out);
      out.writeVarLong(index.number());
    }
    TREE.put(pages, Values.encode(index.name()), out.toByteArray());
    Counter.INDEX_CATALOG_VERSION.add(pages, 1);
  }

  private static StoredIndex decode(String name, ByteReader in, IntFunction<String> names) {
    IndexKind kind = IndexKind.values()[in.readByte()];
    int flags = in.readByte();
    BTree tree = BTree.at(in.readInt());
    long builtAddress = in.readLong();
    long lastAddress = in.readLong();
    int label = in.readInt();
    int[] keys = new int[in.readByte()];
    Arrays.setAll(keys, position -> in.readInt());
    IndexDefinition definition =
        new IndexDefinition(
            kind,
            label == Tokens.NONE ? null : names.apply(label),
            Arrays.stream(keys).mapToObj(names).toList(),
            (flags & UNIQUE) != 0,
            (flags & SEARCH) != 0 ? SearchOptions.read(in) : null);
    long number = (flags & SEARCH) != 0 ? in.readVarLong() : 0;
    return new StoredIndex(
        name,
        definition,
        label,
        keys,
        tree,
        number,
        builtAddress,
        lastAddress,
        (flags & MULTI_VALUED) != 0);
  }

  static void remove(PageWriter pages, StoredIndex index) {
    index.tree().destroy(pages);
    TREE.remove(pages, Values.encode(index.name()));
    IndexDefinitions.copyFromCatalog(pages);
    Counter.INDEX_CATALOG_VERSION.add(pages, 1);
  }
}
