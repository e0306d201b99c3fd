package io.stridegraph.tx;

import io.stridegraph.column.Columns;
import io.stridegraph.index.IdIndex;
import io.stridegraph.index.Ids;
import io.stridegraph.index.IndexCatalog;
import io.stridegraph.index.LabelIndex;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.page.Snapshot;
import io.stridegraph.record.Address;
import io.stridegraph.record.ChainCursor;
import io.stridegraph.record.EdgeChains;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.ElementRecord;
import io.stridegraph.record.Elements;
import io.stridegraph.record.IdCell;
import io.stridegraph.record.Identity;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.Ref;
import io.stridegraph.record.Side;
import io.stridegraph.record.TokenSet;
import io.stridegraph.record.Tokens;
import io.stridegraph.record.VertexRecord;
import io.stridegraph.search.SearchIndexes;
import io.stridegraph.tx.commit.Subject;
import io.stridegraph.tx.pending.NewElement;
import io.stridegraph.tx.pending.PendingChanges;
import io.stridegraph.tx.pending.PendingProperties;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The graph as one transaction sees it: its pending changes over a snapshot. Used by one thread.
 *
 * <p>Elements are named by address, which is valid within this view. A {@link Ref} that comes from
 * elsewhere is checked with {@link #exists} first.
 */
public final class GraphView implements AutoCloseable {
  private final Snapshot pages;
  private final Tokens tokens;
  private final Columns columns;
  private final IndexCatalog.Cache catalogs;

  private final long vertexIdBase;
  private final long edgeIdBase;

  // Null until the first change, which keeps a reader's path short.
  private @Nullable PendingChanges pending;
  private boolean open = true;

  // Null until a query needs them.
  private @Nullable IndexCatalog indexes;
  private @Nullable Map<String, PendingIndex> pendingIndexes;
  private @Nullable Map<String, SearchView> searches;
  private @Nullable GraphView origin;
  // Null unless the transaction is serializable. The second is also null while recording is paused.
  private @Nullable ReadSet readSet;
  private @Nullable ReadSet recording;

  private final RecentReads recent = new RecentReads();
  private final PropertyReads propertyReads;

  GraphView(
      Snapshot pages,
      Tokens tokens,
      Columns columns,
      IndexCatalog.Cache catalogs,
      @Nullable PendingChanges pending) {
    this.columns = columns;
    this.catalogs = catalogs;
    this.pages = pages;
    this.tokens = tokens;
    this.pending = pending;
    propertyReads = new PropertyReads(pages, tokens, recent);
    tokens.catchUp(pages);
    vertexIdBase = ElementKind.VERTEX.idBase().get(pages);
    edgeIdBase = ElementKind.EDGE.idBase().get(pages);
  }

  /**
   * Returns the same view for another thread, to be closed by the caller. It shares the pending
   * changes, so the transaction must make none while the fork is read.
   */
  public GraphView fork() {
    recordEverything();
    return new GraphView(pages.fork(), tokens, columns, catalogs, pending);
  }

  /** As {@link #fork}, with a copy of the pending changes: the transaction may go on, or end. */
  public GraphView frozen() {
    recordEverything();
    return new GraphView(
        pages.fork(), tokens, columns, catalogs, pending == null ? null : pending.copy());
  }

  /**
   * Like {@link #fork}, for this thread: a view that can be read after the transaction has ended.
   */
  public GraphView continuation() {
    GraphView continuation = new GraphView(pages.fork(), tokens, columns, catalogs, pending);
    continuation.origin = this;
    continuation.readSet = recording;
    continuation.recording = recording;
    return continuation;
  }

  /**
   * Whether reads are being recorded, to be checked at commit. If so, read only through this view,
   * its cursors and the readers of this package: what is read from {@link #pages} is not recorded,
   * and a {@link #fork} counts as a read of the whole graph.
   */
  public boolean recordsReads() {
    return recording != null;
  }

  /** Starts or pauses the recording of reads, and returns whether it was on. */
  public boolean recordReads(boolean on) {
    boolean wasOn = recording != null;
    if (on && readSet == null) {
      readSet = new ReadSet(tokens);
    }
    recording = on ? readSet : null;
    return wasOn;
  }

  /** Where reads go now, or null. */
  @Nullable ReadSet recording() {
    return recording;
  }

  /** All reads that were recorded, or null. */
  @Nullable ReadSet readSet() {
    return readSet;
  }

  /** For a reader that goes past this view to the pages, and cannot say what it reads. */
  public void recordEverything() {
    if (recording != null) {
      recording.addEverything();
    }
  }

  /** For a reader that takes a key's values from a column. A null key stands for all. */
  public void recordValues(ElementKind kind, long address, @Nullable String key) {
    if (recording != null && added(kind, address) == null) {
      recording.add(Subject.values(kind, key), address);
    }
  }

  void recordEdges(long vertex, Side side, Labels labels) {
    if (recording != null && added(ElementKind.VERTEX, vertex) == null) {
      recording.addEdges(vertex, side, labels);
    }
  }

  void recordMembers(ElementKind kind, Labels labels) {
    if (recording != null) {
      recording.addMembers(kind, labels);
    }
  }

  private void recordExistence(ReadSet reads, ElementKind kind, long ref) {
    if (Elements.exists(pages, kind, ref)) {
      reads.add(Subject.existence(kind), Ref.address(ref));
    } else if (Elements.isAvailable(pages, kind, ref)) {
      reads.addWhole(Subject.members(kind, null)); // It may be yet to come.
    }
  }

  /** The committed state beneath the pending changes. */
  public Snapshot pages() {
    return pages;
  }

  public Tokens tokens() {
    return tokens;
  }

  public Columns columns() {
    return columns;
  }

  /** The indexes of this snapshot. An {@link IndexView} or a {@link SearchView} reads one. */
  public IndexCatalog indexes() {
    if (indexes == null) {
      indexes = catalogs.of(pages, tokens);
    }
    return indexes;
  }

  PendingIndex pendingIndex(StoredIndex index) {
    if (origin != null && origin.open && origin.pending == pending) {
      return origin.pendingIndex(index);
    }
    if (pendingIndexes == null) {
      pendingIndexes = new HashMap<>();
    }
    // The entries outlast a pause in recording, so what they are made from is always recorded.
    boolean wasRecording = recordReads(readSet != null);
    try {
      return pendingIndexes
          .computeIfAbsent(index.name(), name -> new PendingIndex(this, index.definition()))
          .catchUp();
    } finally {
      recordReads(wasRecording);
    }
  }

  /** This view of a text or a vector index, which its snapshot need not have. */
  public SearchView search(SearchIndexes all, StoredIndex index) {
    if (searches == null) {
      searches = new ConcurrentHashMap<>();
    }
    return searches.computeIfAbsent(
        index.number() + index.name(), unseen -> new SearchView(this, all, index));
  }

  public boolean isOpen() {
    return open;
  }

  public boolean hasChanges() {
    return pending != null;
  }

  @Nullable PendingChanges pending() {
    return pending;
  }

  PendingChanges startChanging() {
    if (pending == null) {
      pending = new PendingChanges();
    }
    return pending;
  }

  private @Nullable NewElement added(ElementKind kind, long address) {
    return pending == null ? null : pending.of(kind).addedAt(address);
  }

  /** Whether this transaction has removed a stored element. */
  public boolean isRemoved(ElementKind kind, long address) {
    return pending != null && pending.of(kind).removed.contains(address);
  }

  /** Whether this transaction has added or removed an element, or changed its properties. */
  public boolean isChanged(ElementKind kind, long address) {
    return pending != null
        && (added(kind, address) != null
            || isRemoved(kind, address)
            || pending.of(kind).properties.containsKey(address));
  }

  public boolean exists(ElementKind kind, long ref) {
    NewElement added = added(kind, Ref.address(ref));
    if (added != null) {
      return added.identity.ref() == ref && !added.removed;
    }
    if (recording != null) {
      recordExistence(recording, kind, ref);
    }
    return Elements.exists(pages, kind, ref) && !isRemoved(kind, Ref.address(ref));
  }

  public boolean isInUse(ElementKind kind, long address) {
    NewElement added = added(kind, address);
    if (recording != null && added == null) {
      recordExistence(recording, kind, Elements.ref(pages, kind, address));
    }
    return added != null
        ? !added.removed
        : Elements.isInUse(pages, kind, address) && !isRemoved(kind, address);
  }

  /** No element has a higher address. */
  public long lastAddress(ElementKind kind) {
    long last = kind.lastAddress().get(pages);
    return pending == null ? last : Math.max(last, pending.of(kind).lastAddress);
  }

  public long ref(ElementKind kind, long address) {
    NewElement added = added(kind, address);
    return added != null ? added.identity.ref() : Elements.ref(pages, kind, address);
  }

  /** Also answers for an element that this transaction has removed. */
  public Identity identity(ElementKind kind, long address) {
    NewElement added = added(kind, address);
    if (added != null) {
      return added.identity;
    }
    if (kind == ElementKind.EDGE) {
      return storedIdentity(kind, address);
    }
    Identity vertex = recent.vertex(address);
    if (vertex == null) {
      vertex = storedIdentity(kind, address);
      recent.noteVertex(vertex);
    }
    return vertex;
  }

  private Identity storedIdentity(ElementKind kind, long address) {
    byte[] page = kind.peek(pages, address);
    int at = kind.offset(address);
    long ref = Ref.of(address, ElementRecord.generation(page, at));
    Object supplied = IdCell.read(pages, kind, address, page);
    return new Identity(
        ref,
        tokens.name(ElementRecord.label(page, at)),
        supplied != null ? supplied : Long.valueOf(generatedId(kind, ref)));
  }

  public String label(ElementKind kind, long address) {
    NewElement added = added(kind, address);
    return added != null
        ? added.identity.label()
        : tokens.name(Elements.label(pages, kind, address));
  }

  long generatedId(ElementKind kind, long ref) {
    return Elements.generatedId(ref, idBase(kind));
  }

  private long idBase(ElementKind kind) {
    return kind == ElementKind.VERTEX ? vertexIdBase : edgeIdBase;
  }

  /** Returns the address of the element with an id, in any of its spellings, or NONE. */
  public long find(ElementKind kind, @Nullable Object id) {
    Object canonical = Ids.canonical(id);
    if (canonical == null) {
      return Address.NONE;
    }
    NewElement added = findAdded(kind, canonical);
    if (added != null) {
      return added.identity.address();
    }
    if (recording != null) {
      recording.addId(kind, canonical);
    }
    long address = IdIndex.of(kind).find(pages, canonical);
    return isRemoved(kind, address) ? Address.NONE : address;
  }

  /** Like {@link #find}, for an id that is about to be generated. The commit checks that anyway. */
  boolean hasId(ElementKind kind, long id) {
    long address = IdIndex.of(kind).findSupplied(pages, id);
    return findAdded(kind, id) != null || (address != Address.NONE && !isRemoved(kind, address));
  }

  private @Nullable NewElement findAdded(ElementKind kind, Object canonicalId) {
    if (pending == null) {
      return null;
    }
    NewElement added = pending.of(kind).addedWithSuppliedId(canonicalId);
    if (added == null && canonicalId instanceof Long number) {
      added = added(kind, Ref.address(Elements.refOfGeneratedId(number, idBase(kind))));
      boolean matches = added != null && !added.removed && added.identity.id().equals(number);
      return matches ? added : null;
    }
    return added;
  }

  /** The address of the vertex in whose chain of the given side an edge is. */
  public long vertex(long edge, Side side) {
    NewElement added = added(ElementKind.EDGE, edge);
    return added != null ? Ref.address(added.vertex(side)) : EdgeChains.vertex(pages, edge, side);
  }

  /** These exact labels, or any if none is given. */
  public Labels labels(ElementKind kind, String... names) {
    return Labels.named(tokens, kind, names);
  }

  /** Every label that an element has, and perhaps some that none has any more. */
  public Set<String> labelNames(ElementKind kind) {
    recordMembers(kind, Labels.ANY);
    Set<String> names = new TreeSet<>(tokens.all(kind.labelKind()).keySet());
    if (pending != null) {
      names.addAll(pending.of(kind).changedLabels());
    }
    return names;
  }

  /** Counts elements without reading one. */
  public long count(ElementKind kind, Labels labels) {
    recordMembers(kind, labels);
    return estimate(kind, labels);
  }

  /** Like {@link #count}, for choosing a plan. It is not recorded as a read. */
  public long estimate(ElementKind kind, Labels labels) {
    long count = pending == null ? 0 : pending.of(kind).countChange(labels.names());
    if (labels.tokens().isAll()) {
      return count + kind.count().get(pages);
    }
    for (int label : labels.tokens().tokens()) {
      count += LabelIndex.count(pages, label);
    }
    return count;
  }

  /** Reads no chain of a dense vertex. */
  public long degree(long vertex, Side side, Labels labels) {
    recordEdges(vertex, side, labels);
    long degree = 0;
    if (pending != null && pending.of(ElementKind.EDGE).removed.size() > 0) {
      degree -=
          pending.lostDegrees.of(
              pages, pending.of(ElementKind.EDGE).removed, vertex, side, labels.tokens());
    }
    if (pending != null) {
      for (NewElement edge : pending.newEdges(vertex, side)) {
        degree += !edge.removed && labels.names().test(edge.identity.label()) ? 1 : 0;
      }
    }
    return degree + new ChainCursor(pages).degree(vertex, side, labels.tokens());
  }

  /** At least the {@link #degree}, found without reading an edge, and not recorded as a read. */
  public long degreeBound(long vertex, Side side, Labels labels) {
    boolean byLabel = VertexRecord.isDense(pages, vertex);
    return new ChainCursor(pages).degree(vertex, side, byLabel ? labels.tokens() : TokenSet.ALL)
        + (pending == null ? 0 : pending.newEdges(vertex, side).size());
  }

  /** Returns a cursor that can be started at one vertex after another. */
  public EdgeCursor edges() {
    return new EdgeCursor(this);
  }

  public ElementScan scan(ElementKind kind, Labels labels) {
    return new ElementScan(this, kind, labels);
  }

  /** The properties of an element with any of the keys, or all if none is given. */
  public List<PropertyValue> properties(ElementKind kind, long address, String... keys) {
    if (recording != null) {
      namesOrAll(keys).forEach(key -> recordValues(kind, address, key));
    }
    return propertyReads.properties(kind, address, changed(kind, address), keys);
  }

  /**
   * The properties of one key of a vertex, uncopied: to be read before the next change, and not
   * changed.
   */
  public List<PropertyValue> propertiesInPlace(long vertex, String key) {
    recordValues(ElementKind.VERTEX, vertex, key);
    return propertyReads.inPlace(vertex, changed(ElementKind.VERTEX, vertex), key);
  }

  /** False if a key of a vertex is sure to have no value that is deeply equal to this one. */
  public boolean mayHaveValue(long vertex, String key, @Nullable Object value) {
    PendingProperties changed = changed(ElementKind.VERTEX, vertex);
    return changed == null || changed.mayHave(key, value);
  }

  /** The graph's variables with any of the keys, or all if none is given. */
  public List<PropertyValue> variables(String... keys) {
    if (recording != null) {
      for (String key : namesOrAll(keys)) {
        recording.add(Subject.variables(key), Address.NONE);
      }
    }
    return propertyReads.variables(pending == null ? null : pending.variables, keys);
  }

  /** The values of one key, with less work than {@link #properties}. */
  public List<@Nullable Object> values(ElementKind kind, long address, String key) {
    recordValues(kind, address, key);
    return propertyReads.values(kind, address, changed(kind, address), key);
  }

  private static List<@Nullable String> namesOrAll(String[] keys) {
    return keys.length == 0 ? Collections.singletonList(null) : Arrays.asList(keys);
  }

  private @Nullable PendingProperties changed(ElementKind kind, long address) {
    return pending == null ? null : pending.of(kind).properties.get(address);
  }

  @Override
  public void close() {
    open = false;
    pendingIndexes = null;
    if (searches != null) {
      searches.values().forEach(SearchView::close);
      searches = null;
    }
    pending = null;
    readSet = null;
    recording = null;
    pages.close();
  }
}
