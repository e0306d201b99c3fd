package io.stridegraph.tx;

import io.stridegraph.config.Isolation;
import io.stridegraph.error.ConflictException;
import io.stridegraph.error.StrideException;
import io.stridegraph.index.Ids;
import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.SearchOptions;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.index.Vectors;
import io.stridegraph.record.Address;
import io.stridegraph.record.AddressSet;
import io.stridegraph.record.ClusterMark;
import io.stridegraph.record.Counter;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Identity;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.Ref;
import io.stridegraph.record.Side;
import io.stridegraph.record.SpareIds;
import io.stridegraph.tx.commit.ChangeSet;
import io.stridegraph.tx.commit.Read;
import io.stridegraph.tx.pending.NewElement;
import io.stridegraph.tx.pending.PendingChanges;
import io.stridegraph.tx.pending.PendingElements;
import io.stridegraph.tx.pending.PendingProperties;
import io.stridegraph.tx.pending.SizeBudget;
import io.stridegraph.tx.pending.SlotReservations;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes changes, which stay in its {@link GraphView} until it commits. Used by one thread. A method
 * that throws has changed nothing. The caller sees to it that the elements it names exist, and that
 * a supplied id is not in use.
 */
public final class StoreTransaction implements AutoCloseable {
  private static final Side[] SIDES = Side.values();
  private static final long NO_TERM = -1;

  private final Database database;
  private final GraphView view;
  private final SizeBudget budget;
  private final List<Read> upserts = new ArrayList<>(0);
  private @Nullable String whyNoWrites;
  private long term = NO_TERM;

  StoreTransaction(Database database, GraphView view) {
    this.database = database;
    this.view = view;
    budget = new SizeBudget(database.settings().maxTransactionBytes());
    view.recordReads(database.settings().isolation() == Isolation.SERIALIZABLE);
  }

  public GraphView view() {
    return view;
  }

  /** Makes every later write of this transaction fail with the given message. */
  public void forbidWrites(String reason) {
    whyNoWrites = reason;
  }

  /** Forbids what an earlier transaction forbade, whose place this one takes. */
  public void inheritLimits(StoreTransaction earlier) {
    whyNoWrites = earlier.whyNoWrites;
  }

  /** Throws unless this transaction may write. Administration that commits by itself asks too. */
  public void requireWritable() {
    if (whyNoWrites != null) {
      throw new StrideException(whyNoWrites);
    }
    if (term == NO_TERM) {
      term = database.requireWritable();
    }
  }

  private PendingChanges change(long bytes) {
    requireWritable();
    PendingChanges pending = view.pending();
    if (pending != null) {
      budget.add(pending.uncountedIndexBytes);
      pending.uncountedIndexBytes = 0;
    }
    budget.spend(bytes);
    return view.startChanging();
  }

  /** A serial for a new vertex property. Later ones stay clear of a number supplied as its id. */
  public long nextPropertySerial(@Nullable Object suppliedId) {
    requireWritable(); // A serial holds only within the term that this fixes.
    long floor = Counter.LAST_PROPERTY_SERIAL.get(view.pages());
    if (Ids.canonical(suppliedId) instanceof Long number && number < Address.MASK) {
      floor = Math.max(floor, number);
    }
    return database.nextPropertySerial(floor);
  }

  public Identity addVertex(String label, @Nullable Object id, List<PropertyValue> properties) {
    requireVectors(ElementKind.VERTEX, label, properties);
    PendingChanges pending = change(SizeBudget.NEW_VERTEX_BYTES + bytesOf(id, properties));
    PendingElements vertices = pending.of(ElementKind.VERTEX);
    Identity vertex = reserve(ElementKind.VERTEX, label, id, vertices);
    vertices.add(
        new NewElement(
            vertex,
            id != null || hasSpareId(ElementKind.VERTEX, vertex),
            Address.NONE,
            Address.NONE));
    setInitial(vertices, vertex, properties);
    return vertex;
  }

  /** Adds an edge between two vertices, which are given by their refs. */
  public Identity addEdge(
      String label, @Nullable Object id, long from, long to, List<PropertyValue> properties) {
    requireVectors(ElementKind.EDGE, label, properties);
    PendingChanges pending = change(SizeBudget.NEW_EDGE_BYTES + bytesOf(id, properties));
    PendingElements edges = pending.of(ElementKind.EDGE);
    Identity edge = reserve(ElementKind.EDGE, label, id, edges);
    edges.add(new NewElement(edge, id != null || hasSpareId(ElementKind.EDGE, edge), from, to));
    setInitial(edges, edge, properties);
    return edge;
  }

  private void requireVectors(ElementKind kind, String label, List<PropertyValue> properties) {
    for (StoredIndex index : view.indexes().searches()) {
      if (index.definition().kind().elements() == kind && index.definition().covers(label)) {
        String key = index.definition().keys().get(0);
        Vectors.require(
            index,
            properties.stream().filter(property -> property.key().equals(key)).toList(),
            () -> "the new " + kind.noun());
      }
    }
  }

  /** The values are asked for only if the key is that of a vector index. */
  private void requireVector(
      ElementKind kind, long address, String key, Supplier<List<PropertyValue>> values) {
    for (StoredIndex index : view.indexes().searches()) {
      IndexDefinition definition = index.definition();
      if (definition.search() instanceof SearchOptions.Vector
          && definition.keys().contains(key)
          && definition.kind().elements() == kind
          && definition.covers(view.label(kind, address))) {
        Vectors.require(
            index, values.get(), () -> kind.noun() + " " + view.identity(kind, address).id());
      }
    }
  }

  private static long bytesOf(@Nullable Object id, List<PropertyValue> properties) {
    return (id instanceof String text ? 2L * text.length() : 0) + SizeBudget.bytesOf(properties);
  }

  private Identity reserve(
      ElementKind kind, String label, @Nullable Object suppliedId, PendingElements elements) {
    SlotReservations slots = database.reservations(kind);
    long ref = slots.reserve(view.pages());
    if (suppliedId != null) {
      return new Identity(ref, label, suppliedId);
    }
    if (Ref.generation(ref) == 0 && isUnused(kind, view.generatedId(kind, ref))) {
      return new Identity(ref, label, view.generatedId(kind, ref));
    }
    for (long count; (count = slots.takeSpareId()) != 0; ) {
      if (!view.hasId(kind, SpareIds.id(count))) {
        elements.spareIds = count;
        return new Identity(ref, label, SpareIds.id(count));
      }
    }
    // No small id is left, so the slot's generation becomes part of it.
    while (!isUnused(kind, view.generatedId(kind, ref))) {
      ref =
          Ref.generation(ref) == Ref.MAX_GENERATION
              ? slots.reserve(view.pages())
              : Ref.of(Ref.address(ref), Ref.generation(ref) + 1);
    }
    return new Identity(ref, label, view.generatedId(kind, ref));
  }

  /** A user may have supplied the id that a slot would give. */
  private boolean isUnused(ElementKind kind, long id) {
    return !view.hasId(kind, id) && !database.reservations(kind).wasSpare(id, view.pages());
  }

  private boolean hasSpareId(ElementKind kind, Identity generated) {
    return (Long) generated.id() != view.generatedId(kind, generated.ref());
  }

  private static void setInitial(
      PendingElements elements, Identity element, List<PropertyValue> properties) {
    if (!properties.isEmpty()) {
      elements.properties.put(element.address(), new PendingProperties(properties));
    }
  }

  /** Replaces all values of a key. No values remove it. */
  public void setProperties(
      ElementKind kind, long address, String key, List<PropertyValue> values) {
    requireVector(kind, address, key, () -> values);
    List<PropertyValue> replaced = changedValues(kind, address, key);
    long before = replaced == null ? -SizeBudget.CHANGED_KEY_BYTES : SizeBudget.bytesOf(replaced);
    PendingElements elements = change(SizeBudget.bytesOf(values) - before).of(kind);
    PendingProperties changed = elements.properties.get(address);
    if (changed == null) {
      changed = new PendingProperties();
      elements.properties.put(address, changed);
    }
    changed.put(key, values);
    elements.changeLog.add(address);
  }

  /** Adds one more value to a key of a vertex. */
  public void appendProperty(long vertex, PropertyValue property) {
    String key = property.key();
    List<PropertyValue> values = changedValues(ElementKind.VERTEX, vertex, key);
    if (values == null) {
      values = view.properties(ElementKind.VERTEX, vertex, key);
      values.add(property);
      setProperties(ElementKind.VERTEX, vertex, key, values);
    } else {
      List<PropertyValue> before = values;
      requireVector(
          ElementKind.VERTEX,
          vertex,
          key,
          () -> Stream.concat(before.stream(), Stream.of(property)).toList());
      PendingElements vertices =
          change(SizeBudget.bytesOf(List.of(property))).of(ElementKind.VERTEX);
      vertices.changeLog.add(vertex);
      vertices.properties.get(vertex).append(property);
    }
  }

  /**
   * Removes the value at an index of a key of a vertex, or if given them, sets its meta-properties.
   */
  public void editProperty(long vertex, String key, int index, @Nullable List<PropertyValue> meta) {
    List<PropertyValue> changed = changedValues(ElementKind.VERTEX, vertex, key);
    List<PropertyValue> values =
        changed != null ? changed : view.properties(ElementKind.VERTEX, vertex, key);
    PropertyValue old = values.get(index);
    if (changed != null) {
      long bytes =
          meta == null
              ? -SizeBudget.bytesOf(List.of(old))
              : SizeBudget.bytesOf(meta) - SizeBudget.bytesOf(old.meta());
      change(bytes).of(ElementKind.VERTEX).changeLog.add(vertex);
    }
    if (meta == null) {
      values.remove(index);
    } else {
      values.set(index, old.withMeta(meta));
    }
    if (changed == null) {
      setProperties(ElementKind.VERTEX, vertex, key, values);
    }
  }

  private @Nullable List<PropertyValue> changedValues(ElementKind kind, long address, String key) {
    PendingChanges pending = view.pending();
    PendingProperties changed = pending == null ? null : pending.of(kind).properties.get(address);
    return changed == null ? null : changed.get(key);
  }

  /** Sets a variable to its one value, or removes it given none. */
  public void setVariable(String key, List<PropertyValue> value) {
    change(SizeBudget.CHANGED_KEY_BYTES + SizeBudget.bytesOf(value)).variables.put(key, value);
  }

  public void removeEdge(long edge) {
    remove(change(SizeBudget.REMOVAL_BYTES), ElementKind.EDGE, edge);
  }

  /** Removes a vertex with all its edges. */
  public void removeVertex(long vertex) {
    requireWritable();
    AddressSet edges = new AddressSet();
    EdgeCursor cursor = view.edges();
    long spent = 0;
    try {
      for (Side side : SIDES) {
        for (cursor.start(vertex, side, Labels.ANY); cursor.next(); ) {
          if (edges.add(cursor.edge())) {
            budget.spend(SizeBudget.REMOVAL_BYTES);
            spent += SizeBudget.REMOVAL_BYTES;
          }
        }
      }
    } finally {
      budget.add(-spent);
    }
    PendingChanges pending = change(spent + SizeBudget.REMOVAL_BYTES);
    for (long edge : edges.toArray()) {
      remove(pending, ElementKind.EDGE, edge);
    }
    remove(pending, ElementKind.VERTEX, vertex);
  }

  private void remove(PendingChanges pending, ElementKind kind, long address) {
    PendingElements elements = pending.of(kind);
    long before = elements.removed.heapBytes();
    if (kind == ElementKind.EDGE
        && elements.addedAt(address) == null
        && !elements.removed.contains(address)) {
      pending.lostDegrees.remove(view.pages(), address);
    }
    elements.remove(address, view.label(kind, address));
    budget.add(elements.removed.heapBytes() - before);
  }

  /**
   * Makes the commit fail if an upsert's search would by then find another element. One that found
   * nothing goes on to add an element, and is checked at any isolation.
   *
   * @return false if the search found something and there is no room to note it in this form
   */
  public boolean requireSameMatch(Read.Match match) {
    if (match.found().length == 0) {
      requireWritable();
      budget.spend(SizeBudget.CHANGED_KEY_BYTES + SizeBudget.bytesOf(match.properties()));
      upserts.add(match);
      return true;
    }
    for (long found : match.found()) {
      boolean unused = view.isInUse(match.kind(), found);
      match
          .properties()
          .forEach(property -> view.recordValues(match.kind(), found, property.key()));
    }
    ReadSet reads = view.recording();
    return reads == null || reads.addMatch(match);
  }

  /** Makes the changes durable and visible, or throws. Either way the transaction has ended. */
  public void commit() {
    startCommit().run();
  }

  /**
   * The first half of {@link #commit}, which ends the transaction and finds any conflict. The
   * result must be run, by any thread, and returns once the changes are durable and visible.
   */
  public Runnable startCommit() {
    PendingChanges pending = view.pending();
    if (pending == null) {
      view.close();
      return () -> {};
    }
    Runnable durability;
    try {
      ChangeSet changes;
      try (view) {
        changes = toChangeSet();
        PendingUniqueKeys.require(view, pending);
      }
      durability = changes.changes().isEmpty() ? () -> {} : database.startCommit(changes, term);
    } catch (RuntimeException | Error e) {
      endReservations(pending, false);
      throw e;
    }
    return () -> {
      boolean committed = false;
      try {
        durability.run();
        committed = true;
      } finally {
        endReservations(pending, committed);
      }
    };
  }

  /** What a commit would send now. */
  public ChangeSet toChangeSet() {
    PendingChanges pending = view.pending();
    return pending == null
        ? new ChangeSet(List.of())
        : ChangeSetBuilder.build(view, pending, reads());
  }

  private List<Read> reads() {
    List<Read> reads = new ArrayList<>(upserts);
    ReadSet recorded = view.readSet();
    if (recorded != null) {
      reads.addAll(recorded.toReads(view.pages(), () -> database.view().close()));
    }
    // An earlier leader may have been of a release whose commits move no stamps.
    if (!reads.isEmpty() && term != 0 && ClusterMark.read(view.pages()).term() != term) {
      throw new ConflictException(
          "may have changed what this one read, since the cluster has elected a new leader");
    }
    return reads;
  }

  /** The size of the changes so far, as {@code stride.maxTransactionSize} counts it. */
  public long sizeBytes() {
    return budget.usedBytes();
  }

  /** Rolls back, unless the transaction has ended. */
  @Override
  public void close() {
    PendingChanges pending = view.pending();
    view.close();
    if (pending != null) {
      endReservations(pending, false);
    }
  }

  private void endReservations(PendingChanges pending, boolean committed) {
    for (ElementKind kind : ElementKind.values()) {
      for (NewElement element : pending.of(kind).added) {
        if (committed && !element.removed) {
          database.reservations(kind).confirm(element.identity.ref());
        } else {
          database.reservations(kind).giveBack(element.identity.ref());
        }
      }
    }
  }
}
