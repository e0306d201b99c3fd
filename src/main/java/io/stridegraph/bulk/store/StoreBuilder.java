package io.stridegraph.bulk.store;

import static io.stridegraph.record.ElementKind.EDGE;
import static io.stridegraph.record.ElementKind.VERTEX;

import io.stridegraph.admin.Progress;
import io.stridegraph.bulk.sort.IndexSort;
import io.stridegraph.bulk.sort.Scratch;
import io.stridegraph.column.ColumnLoad;
import io.stridegraph.column.RangePage;
import io.stridegraph.index.IndexCatalog;
import io.stridegraph.index.IndexLoader;
import io.stridegraph.index.LabelIndex;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.log.NewStoreWriter;
import io.stridegraph.page.PageReader;
import io.stridegraph.record.Cell;
import io.stridegraph.record.Counter;
import io.stridegraph.record.EdgeChains;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.ElementRecord;
import io.stridegraph.record.Elements;
import io.stridegraph.record.IdCell;
import io.stridegraph.record.PropertyLists;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.Side;
import io.stridegraph.record.TokenKind;
import io.stridegraph.record.TokenWriter;
import io.stridegraph.record.Tokens;
import io.stridegraph.tx.GraphView;
import io.stridegraph.value.ByteWriter;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes the store that replaces another, in bounded memory. Vertices take the addresses 1, 2, 3
 * and so on as they come. Edges wait in a sort, so that those which leave a vertex lie together, in
 * the order of their labels' tokens and then as they came. Used by one thread.
 */
public final class StoreBuilder implements Closeable {
  /** Records are written nearly in order. Only building an index reads them back at random. */
  private static final long IN_ORDER_MEMORY_BYTES = 8 << 20;

  private final NewStoreWriter pages;
  private final TokenWriter tokens;
  private final Progress progress;
  private final boolean withColumns;
  private final Scratch scratch;
  private final List<StoredIndex> indexes;
  private final IdIndexLoad vertexIds;
  private final IdIndexLoad edgeIds;
  private final EdgeLoad edges;
  private final ByteWriter edgeProperties = new ByteWriter();
  private long vertexCount;
  private long maxPages = Long.MAX_VALUE;

  /** Takes over from the old store its tokens, variables and index definitions. */
  public StoreBuilder(Staging staging, GraphView old, Progress progress) throws IOException {
    this.progress = progress;
    withColumns = old.columns().isEnabled();
    scratch = staging.scratch();
    indexes = IndexCatalog.read(old.pages(), old.tokens()::name).all();
    long memoryBytes =
        indexes.isEmpty()
            ? Math.min(IN_ORDER_MEMORY_BYTES, scratch.sortBytes())
            : 2L * scratch.sortBytes();
    pages = new NewStoreWriter(staging.disk(), staging.path(), memoryBytes);
    tokens = new TokenWriter(new Tokens(), pages);
    vertexIds = new IdIndexLoad(VERTEX, pages, scratch);
    edgeIds = new IdIndexLoad(EDGE, pages, scratch);
    edges = new EdgeLoad(pages, scratch, edgeIds);
    inherit(old);
  }

  private void inherit(GraphView old) {
    PageReader oldPages = old.pages();
    for (int token = 1; token <= Counter.LAST_TOKEN.get(oldPages); token++) {
      String name = old.tokens().name(token);
      for (TokenKind kind : TokenKind.values()) {
        if (old.tokens().find(kind, name) == token) {
          tokens.tokenFor(kind, name);
        }
      }
    }
    PropertyLists.write(pages, Cell.VARIABLES, old.variables(), tokens);
    Counter.LAST_PROPERTY_SERIAL.set(pages, Counter.LAST_PROPERTY_SERIAL.get(oldPages));
    for (ElementKind kind : ElementKind.values()) {
      // No id that the old store gave out may be generated again.
      kind.spareIds().set(pages, kind.spareIds().get(oldPages));
      kind.idBase().set(pages, kind.idBase().get(oldPages) + kind.lastAddress().get(oldPages));
    }
  }

  /** For a kind whose elements all return to their old addresses, and so to their generated ids. */
  public void keepIdBase(ElementKind kind, GraphView old) {
    kind.idBase().set(pages, kind.idBase().get(old.pages()));
  }

  /** Leaves to the upkeep those columns that would take the store past a size. */
  public void limitColumns(long storePages) {
    maxPages = storePages;
  }

  /** A serial for a new vertex property, above a floor. */
  public long nextPropertySerial(long floor) {
    long serial = Math.max(floor, Counter.LAST_PROPERTY_SERIAL.get(pages)) + 1;
    Counter.LAST_PROPERTY_SERIAL.set(pages, serial);
    return serial;
  }

  /** Returns the vertex's address. No other vertex has its id. */
  public long addVertex(@Nullable Object id, String label, List<PropertyValue> properties) {
    long vertex = ++vertexCount;
    Elements.create(pages, VERTEX, vertex, tokens.tokenFor(TokenKind.VERTEX_LABEL, label), null);
    if (id != null) {
      IdCell.writeWithRoom(pages, VERTEX, vertex, id);
    }
    PropertyLists.write(pages, Cell.properties(VERTEX, vertex), properties, tokens);
    vertexIds.add(id, vertex, 0);
    return vertex;
  }

  /** The tag orders edges that repeat an id, and comes back with them. */
  public void addEdge(@Nullable Object id, EdgeData edge, long tag) {
    int label = tokens.tokenFor(TokenKind.EDGE_LABEL, edge.label());
    edgeProperties.clear();
    PropertyLists.append(pages, edge.properties(), tokens, edgeProperties);
    edges.add(id, edge, label, edgeProperties, tag);
  }

  public String label(ElementKind kind, long address) {
    return tokens.name(Elements.label(pages, kind, address));
  }

  public void setVertexLabel(long vertex, String label) {
    int token = tokens.tokenFor(TokenKind.VERTEX_LABEL, label);
    ElementRecord.setInUse(VERTEX.write(pages, vertex), VERTEX.offset(vertex), 0, token);
  }

  public List<PropertyValue> properties(ElementKind kind, long address) {
    return PropertyLists.read(pages, Cell.properties(kind, address), tokens::name);
  }

  public void addProperties(ElementKind kind, long address, List<PropertyValue> added) {
    Map<String, List<PropertyValue>> byKey = new LinkedHashMap<>();
    added.forEach(property -> byKey.putIfAbsent(property.key(), new ArrayList<>()));
    for (List<PropertyValue> properties : List.of(properties(kind, address), added)) {
      properties.forEach(p -> byKey.getOrDefault(p.key(), new ArrayList<>()).add(p));
    }
    PropertyLists.replace(pages, Cell.properties(kind, address), byKey, tokens);
  }

  /** An edge that {@link #finish} has written, for whoever hears of a repeat. */
  public EdgeData edge(long address) {
    return new EdgeData(
        EdgeChains.vertex(pages, address, Side.OUT),
        EdgeChains.vertex(pages, address, Side.IN),
        label(EDGE, address),
        properties(EDGE, address));
  }

  /**
   * Writes the edges, the indexes and the columns, and syncs. The staging folder then holds a
   * database.
   */
  public void finish(RepeatedIds repeatedEdges) throws IOException {
    LabelIndex.Updates labels = new LabelIndex.Updates(pages);
    vertexIds.write(RepeatedIds.NONE, labels, progress);
    edges.write(vertexCount, labels, progress);
    edgeIds.write(repeatedEdges, labels, progress);
    LabelLoad vertexLabels = new LabelLoad(VERTEX, labels);
    for (long vertex = 1; vertex <= vertexCount; vertex++) {
      vertexLabels.add(Elements.label(pages, VERTEX, vertex), vertex);
    }
    vertexLabels.flush();
    labels.flush();
    for (StoredIndex index : indexes) {
      progress.update("Building index " + index.name(), 0, -1);
      IndexLoader.load(
          pages, tokens, index.name(), index.definition(), new IndexSort(scratch.newSorter()));
    }
    if (withColumns && pages.totalPages() < maxPages) {
      writeColumns();
    }
    progress.update("Syncing", 0, -1);
    pages.finish();
  }

  private void writeColumns() {
    progress.update("Sorting incoming edges", 0, -1);
    SortedInEdges inEdges = new SortedInEdges(pages, scratch.newSorter());
    int ranges = RangePage.count(pages);
    ColumnLoad.write(
        pages,
        inEdges,
        maxPages - pages.totalPages(),
        range -> progress.update("Building columns", range, ranges));
  }

  @Override
  public void close() throws IOException {
    pages.close();
  }
}
