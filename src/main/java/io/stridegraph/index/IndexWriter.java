package io.stridegraph.index;

import io.stridegraph.page.PageReader;
import io.stridegraph.page.PageWriter;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.TokenWriter;
import io.stridegraph.record.VertexRecord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The part of one commit that concerns the indexes of the catalog. What it does depends on the
 * pages alone, so every replica that applies the same change set ends with the same indexes.
 */
public final class IndexWriter {
  /** A step of a build reads this many slots, which bounds how long other commits wait. */
  static final int BUILD_STEP_SLOTS = 4096;

  private final PageWriter pages;
  private final TokenWriter tokens;
  private IndexCatalog catalog;

  /** By name, the indexes that this commit has had to do with. */
  private final Map<String, IndexUpkeep> touched = new LinkedHashMap<>();

  public IndexWriter(PageWriter pages, TokenWriter tokens, IndexCatalog catalog) {
    this.pages = pages;
    this.tokens = tokens;
    this.catalog = catalog;
  }

  private IndexUpkeep upkeep(StoredIndex index) {
    return touched.computeIfAbsent(index.name(), name -> new IndexUpkeep(pages, tokens, index));
  }

  private List<StoredIndex> covering(ElementKind kind, long address) {
    return catalog.all().isEmpty()
        ? List.of()
        : catalog.covering(kind, tokens.name(Elements.label(pages, kind, address)));
  }

  /** Call it once the element has its properties, and an edge its ends. */
  public void added(ElementKind kind, long address) {
    for (StoredIndex index : covering(kind, address)) {
      if (!index.isForSearch()) {
        upkeep(index).add(address);
      } else if (index.hasValue(pages, address)) {
        logChange(index, address);
      }
    }
  }

  /** Call it while the element is still whole. */
  public void removing(ElementKind kind, long address) {
    for (StoredIndex index : covering(kind, address)) {
      if (!index.isForSearch()) {
        upkeep(index).remove(address);
      } else if (index.hasValue(pages, address)) {
        index.changeLog().append(pages, address);
      }
    }
  }

  /** Runs a change to those properties of an element whose keys pass a test. */
  public void changing(ElementKind kind, long address, Predicate<String> keys, Runnable change) {
    List<StoredIndex> affected = new ArrayList<>();
    for (StoredIndex index : covering(kind, address)) {
      if (index.definition().keys().stream().anyMatch(keys)) {
        affected.add(index);
        if (!index.isForSearch()) {
          upkeep(index).beforeChange(address);
        }
      }
    }
    change.run();
    for (StoredIndex index : affected) {
      if (index.isForSearch()) {
        logChange(index, address);
      } else {
        upkeep(index).afterChange(address);
      }
    }
  }

  /** The transaction has checked its vectors too, but perhaps before the index was created. */
  private void logChange(StoredIndex index, long address) {
    index.requireVector(pages, address);
    index.changeLog().append(pages, address);
  }

  /** Runs the linking of a new edge, which may make its ends dense. */
  public void linking(long outVertex, long inVertex, Runnable link) {
    boolean outWasSparse = !catalog.indexes().isEmpty() && !VertexRecord.isDense(pages, outVertex);
    boolean inWasSparse = !catalog.indexes().isEmpty() && !VertexRecord.isDense(pages, inVertex);
    link.run();
    if (outWasSparse && VertexRecord.isDense(pages, outVertex)) {
      addEdgesOf(outVertex);
    }
    if (inWasSparse && VertexRecord.isDense(pages, inVertex)) {
      addEdgesOf(inVertex);
    }
  }

  private void addEdgesOf(long vertex) {
    for (StoredIndex index : catalog.indexes()) {
      if (index.definition().kind() == IndexKind.ADJACENCY) {
        upkeep(index).addEdgesOf(vertex);
      }
    }
  }

  /** Adds an index to the catalog, unless it is there. */
  public void create(@Nullable String name, IndexDefinition definition) {
    if (catalog.find(definition) == null) {
      catalog.add(pages, tokens, name, definition);
      catalog = IndexCatalog.read(pages, tokens::name);
    }
  }

  /**
   * Adds the next few elements to an index, if it exists and is not ready. A vector index only
   * checks them.
   */
  public void build(String name) {
    StoredIndex index = catalog.named(name);
    if (index != null && !upkeep(index).index().isReady()) {
      upkeep(index).requireUnique();
      touched.put(name, new IndexUpkeep(pages, tokens, buildStep(upkeep(index))));
    }
  }

  private StoredIndex buildStep(IndexUpkeep upkeep) {
    StoredIndex before = upkeep.index();
    long last = Math.min(before.builtAddress() + BUILD_STEP_SLOTS, before.lastAddress());
    for (long address = before.builtAddress() + 1; address <= last; address++) {
      if (!upkeep.covers(before.definition().kind().elements(), address)) {
        continue;
      }
      if (before.isForSearch()) {
        before.requireVector(pages, address);
      } else {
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
    StoredIndex index = catalog.named(name);
    if (index != null) {
      touched.remove(name);
      IndexCatalog.remove(pages, index);
      catalog = IndexCatalog.read(pages, tokens::name);
    }
  }

  /** Checks the unique keys. Must be called at the end. */
  public void finish() {
    touched.values().forEach(IndexUpkeep::requireUnique);
  }
}
