package io.stridegraph.tx.commit;

import com.carrotsearch.hppc.IntLongMap;
import io.stridegraph.column.Columns;
import io.stridegraph.error.ConflictException;
import io.stridegraph.index.IdIndex;
import io.stridegraph.index.Ids;
import io.stridegraph.index.IndexCatalog;
import io.stridegraph.index.IndexWriter;
import io.stridegraph.index.LabelIndex;
import io.stridegraph.page.PageWriter;
import io.stridegraph.record.Address;
import io.stridegraph.record.Cell;
import io.stridegraph.record.Counter;
import io.stridegraph.record.EdgeChains;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.PropertyLists;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.Ref;
import io.stridegraph.record.Stamps;
import io.stridegraph.record.TokenKind;
import io.stridegraph.record.TokenWriter;
import io.stridegraph.record.Tokens;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Validates a change set and applies it to the newest state, keeping records and all that is
 * derived from them in step. It uses nothing but the change set and the pages. A conflict throws,
 * and the pages are then discarded.
 */
public final class Mutation {
  /** What the commits of one database share. All of it is derived from the pages. */
  public static final class Context {
    private final Tokens tokens;
    private final Columns columns;
    private final IndexCatalog.Cache catalogs;
    private final RecentWrites recent = new RecentWrites();

    public Context(Tokens tokens, Columns columns, IndexCatalog.Cache catalogs) {
      this.tokens = tokens;
      this.columns = columns;
      this.catalogs = catalogs;
    }
  }

  private final ChangeSet changes;
  private final PageWriter pages;
  private final TokenWriter tokens;
  private final LabelIndex.Updates labels;
  private final Columns columns;
  private final IndexWriter indexes;
  private final RecentWrites recent;
  private final ReadCheck readCheck;
  private final BitSet stamps = new BitSet();
  private boolean movesStamps;
  private long lastSerial;

  private Mutation(ChangeSet changes, PageWriter pages, Context context) {
    this.changes = changes;
    this.pages = pages;
    columns = context.columns;
    recent = context.recent;
    tokens = new TokenWriter(context.tokens, pages);
    labels = new LabelIndex.Updates(pages);
    IndexCatalog catalog = context.catalogs.of(pages, context.tokens);
    indexes = new IndexWriter(pages, tokens, catalog);
    readCheck = new ReadCheck(pages, context.tokens, catalog, recent);
    recent.begin(Stamps.get(pages, Stamps.ANYTHING));
  }

  /** Call it under the commit lock. */
  public static void apply(ChangeSet changes, PageWriter pages, Context context) {
    Mutation mutation = new Mutation(changes, pages, context);
    for (Change change : changes.changes()) {
      change.applyTo(mutation);
    }
    mutation.finish();
  }

  void check(Change.Reads reads) {
    readCheck.require(reads, changes);
    movesStamps = true;
  }

  IndexWriter indexes() {
    return indexes;
  }

  private void finish() {
    indexes.finish();
    labels.flush();
    if (movesStamps) {
      Stamps.advance(pages, stamps);
    }
    if (lastSerial > Counter.LAST_PROPERTY_SERIAL.get(pages)) {
      Counter.LAST_PROPERTY_SERIAL.set(pages, lastSerial);
    }
  }

  void addVertex(Change.AddVertex vertex) {
    create(ElementKind.VERTEX, vertex.ref(), vertex.label(), vertex.suppliedId());
    columns.vertexAddedOrRemoved(pages, Ref.address(vertex.ref()));
    writeProperties(ElementKind.VERTEX, Ref.address(vertex.ref()), vertex.properties());
  }

  void addEdge(Change.AddEdge edge) {
    if (!Elements.exists(pages, ElementKind.VERTEX, edge.outVertex())
        || !Elements.exists(pages, ElementKind.VERTEX, edge.inVertex())) {
      throw new ConflictException(
          "removed a vertex to which this one adds a '" + edge.label() + "' edge");
    }
    long address = Ref.address(edge.ref());
    create(ElementKind.EDGE, edge.ref(), edge.label(), edge.suppliedId());
    long from = Ref.address(edge.outVertex());
    long to = Ref.address(edge.inVertex());
    indexes.linking(from, to, () -> EdgeChains.link(pages, address, from, to));
    columns.edgeAdded(pages, from, to);
    writeProperties(ElementKind.EDGE, address, edge.properties());
  }

  private void create(ElementKind kind, long ref, String label, @Nullable Object suppliedId) {
    IdIndex ids = IdIndex.of(kind);
    Object id =
        suppliedId != null ? suppliedId : Elements.generatedId(ref, kind.idBase().get(pages));
    if (!Elements.isAvailable(pages, kind, ref)
        || ids.find(pages, Objects.requireNonNull(Ids.canonical(id))) != Address.NONE) {
      throw new ConflictException("took the " + kind.noun() + " id " + id);
    }
    int token = tokens.tokenFor(kind.labelKind(), label);
    Elements.create(pages, kind, ref, token, suppliedId);
    labels.add(kind, token, Ref.address(ref));
    stampLabel(kind, token);
    recent.add(kind, Ref.address(ref));
    if (suppliedId != null) {
      ids.add(pages, suppliedId, Ref.address(ref));
    }
  }

  void takeSpareIds(ElementKind kind, long count) {
    kind.spareIds().set(pages, Math.max(count, kind.spareIds().get(pages)));
  }

  private void writeProperties(ElementKind kind, long address, List<PropertyValue> properties) {
    PropertyLists.write(pages, Cell.properties(kind, address), properties, tokens);
    noteSerials(properties);
    indexes.added(kind, address);
  }

  void remove(ElementKind kind, long ref, long fingerprint) {
    long address = Ref.address(ref);
    if (!Elements.exists(pages, kind, ref)) {
      throw new ConflictException("removed the same " + kind.noun());
    }
    if (PropertyLists.fingerprint(pages, Cell.properties(kind, address)) != fingerprint) {
      throw new ConflictException(
          "changed " + describe(kind, address) + ", which this one removes");
    }
    if (kind == ElementKind.VERTEX && EdgeChains.hasEdges(pages, address)) {
      throw new ConflictException(
          "added an edge at " + describe(kind, address) + ", which this one removes");
    }
    indexes.removing(kind, address);
    if (kind == ElementKind.EDGE) {
      columns.edgeChangedOrRemoved(pages, address);
      EdgeChains.unlink(pages, address);
    } else {
      columns.vertexAddedOrRemoved(pages, address);
    }
    IdIndex.of(kind).remove(pages, address);
    int label = Elements.label(pages, kind, address);
    labels.remove(kind, label, address);
    stampLabel(kind, label);
    stamps.set(Stamps.ofRemovals(kind));
    Elements.erase(pages, kind, address);
  }

  private void stampLabel(ElementKind kind, int label) {
    stamps.set(Stamps.ofAnyLabel(kind));
    stamps.set(Stamps.ofToken(kind, label));
  }

  void setProperties(ElementKind kind, long ref, List<Change.KeyChange> keys) {
    long address = Ref.address(ref);
    if (!Elements.exists(pages, kind, ref)) {
      throw new ConflictException(
          "removed the %s whose '%s' this one changes".formatted(kind.noun(), keys.get(0).key()));
    }
    Cell cell = Cell.properties(kind, address);
    String contested = firstContested(cell, keys);
    if (contested != null) {
      throw new ConflictException("changed '" + contested + "' of " + describe(kind, address));
    }
    if (kind == ElementKind.EDGE) {
      columns.edgeChangedOrRemoved(pages, address);
    } else {
      columns.vertexChanged(pages, address);
    }
    indexes.changing(
        kind,
        address,
        key -> keys.stream().anyMatch(change -> change.key().equals(key)),
        () -> replace(cell, keys));
    recent.add(kind, address);
    stamps.set(Stamps.ofAnyKey(kind));
    for (Change.KeyChange key : keys) {
      stamps.set(Stamps.ofToken(kind, tokens.find(TokenKind.KEY, key.key())));
    }
  }

  void setVariables(List<Change.KeyChange> keys) {
    String contested = firstContested(Cell.VARIABLES, keys);
    if (contested != null) {
      throw new ConflictException("changed the variable '" + contested + "'");
    }
    replace(Cell.VARIABLES, keys);
  }

  private @Nullable String firstContested(Cell cell, List<Change.KeyChange> keys) {
    IntLongMap stored = PropertyLists.fingerprints(pages, cell);
    for (Change.KeyChange key : keys) {
      int token = tokens.find(TokenKind.KEY, key.key());
      if (stored.getOrDefault(token, PropertyLists.EMPTY_FINGERPRINT) != key.fingerprint()) {
        return key.key();
      }
    }
    return null;
  }

  private void replace(Cell cell, List<Change.KeyChange> keys) {
    Map<String, List<PropertyValue>> byKey = new LinkedHashMap<>();
    for (Change.KeyChange key : keys) {
      byKey.put(key.key(), key.values());
      noteSerials(key.values());
    }
    PropertyLists.replace(pages, cell, byKey, tokens);
  }

  private void noteSerials(List<PropertyValue> properties) {
    for (PropertyValue property : properties) {
      lastSerial = Math.max(lastSerial, property.serial());
    }
  }

  private String describe(ElementKind kind, long address) {
    return kind.noun() + " " + Elements.id(pages, kind, address);
  }
}
