package io.stridegraph.index;

import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.TokenWriter;
import io.stridegraph.record.VertexRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The part of one commit that concerns property and adjacency indexes. What it does depends on the
 * pages alone, so every replica that applies the same change set ends with the same indexes.
 */
public final class IndexWriter {
  /** A step of a build reads this many slots, which bounds how long other commits wait. */
  static final int BUILD_STEP_SLOTS = 4096;

  private final PageWriter pages;
  private final TokenWriter tokens;
  private final List<IndexUpkeep> indexes = new ArrayList<>();

  public IndexWriter(PageWriter pages, TokenWriter tokens, IndexCatalog catalog) {
    this.pages = pages;
    this.tokens = tokens;
    catalog.indexes().forEach(this::keepUp);
  }

  private void keepUp(StoredIndex index) {
    indexes.add(new IndexUpkeep(pages, tokens, index));
  }

  /** Call it once the element has its properties, and an edge its ends. */
  public void added(ElementKind kind, long address) {
    for (IndexUpkeep index : indexes) {
      if (index.covers(kind, address)) {
        index.add(address);
      }
    }
  }

  /** Call it while the element is still whole. */
  public void removing(ElementKind kind, long address) {
    for (IndexUpkeep index : indexes) {
      if (index.covers(kind, address)) {
        index.remove(address);
      }
    }
  }

  /** Runs a change to those properties of an element whose keys pass a test. */
  public void changing(ElementKind kind, long address, Predicate<String> keys, Runnable change) {
    List<IndexUpkeep> affected = new ArrayList<>();
    for (IndexUpkeep index : indexes) {
      if (index.covers(kind, address)
          && index.index().definition().keys().stream().anyMatch(keys)) {
        index.beforeChange(address);
        affected.add(index);
      }
    }
    change.run();
    affected.forEach(index -> index.afterChange(address));
  }

  /** Runs the linking of a new edge, which may make its ends dense. */
  public void linking(long outVertex, long inVertex, Runnable link) {
    boolean outWasSparse = !indexes.isEmpty() && !VertexRecord.isDense(pages, outVertex);
    boolean inWasSparse = !indexes.isEmpty() && !VertexRecord.isDense(pages, inVertex);
    link.run();
    if (outWasSparse && VertexRecord.isDense(pages, outVertex)) {
      indexes.forEach(index -> index.addEdgesOf(outVertex));
    }
    if (inWasSparse && VertexRecord.isDense(pages, inVertex)) {
      indexes.forEach(index -> index.addEdgesOf(inVertex));
    }
  }

  /** Adds an index to the catalog, unless it is there. */
  public void create(@Nullable String name, IndexDefinition definition) {
    IndexCatalog catalog = IndexCatalog.read(pages, tokens::name);
    if (catalog.find(definition) == null) {
      keepUp(catalog.add(pages, tokens, name, definition));
    }
  }

  /** Adds the next few elements to an index, if it exists and is not ready. */
  public void build(String name) {
    for (int i = 0; i < indexes.size(); i++) {
      StoredIndex index = indexes.get(i).index();
      if (index.name().equals(name) && !index.isReady()) {
        indexes.get(i).requireUnique();
        indexes.set(i, new IndexUpkeep(pages, tokens, buildStep(indexes.get(i))));
      }
    }
  }

  private StoredIndex buildStep(IndexUpkeep upkeep) {
    StoredIndex before = upkeep.index();
    long last = Math.min(before.builtAddress() + BUILD_STEP_SLOTS, before.lastAddress());
    for (long address = before.builtAddress() + 1; address <= last; address++) {
      if (upkeep.covers(before.definition().kind().elements(), address)) {
        upkeep.add(address);
        requireNoDuplicate(pages, before, address);
      }
    }
    StoredIndex after = upkeep.index().builtUpTo(last);
    IndexCatalog.store(pages, after);
    return after;
  }

  static void requireNoDuplicate(PageReader pages, StoredIndex index, long address) {
    UniqueKeys.Duplicate duplicate =
        index.definition().unique() ? UniqueKeys.stored(pages, index).duplicateOf(address) : null;
    if (duplicate != null) {
      throw DuplicateKey.error(
          index.name(),
          duplicate,
          "The unique index '%s' cannot be built: %s. Change or remove one of them, or make the index not unique."
              .formatted(index.name(), duplicate));
    }
  }

  /** Removes an index, if it exists. */
  public void drop(String name) {
    for (int i = 0; i < indexes.size(); i++) {
      if (indexes.get(i).index().name().equals(name)) {
        IndexCatalog.remove(pages, indexes.remove(i).index());
        return;
      }
    }
  }

  /** Checks the unique keys. Must be called at the end. */
  public void finish() {
    indexes.forEach(IndexUpkeep::requireUnique);
  }
}
