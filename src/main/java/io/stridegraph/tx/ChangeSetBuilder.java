package io.stridegraph.tx;

import com.carrotsearch.hppc.IntLongMap;
import com.carrotsearch.hppc.LongArrayList;
import io.stridegraph.page.PageReader;
import io.stridegraph.record.Cell;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.Identity;
import io.stridegraph.record.PropertyLists;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.Ref;
import io.stridegraph.record.Stamps;
import io.stridegraph.record.TokenKind;
import io.stridegraph.tx.commit.Change;
import io.stridegraph.tx.commit.ChangeSet;
import io.stridegraph.tx.commit.Read;
import io.stridegraph.tx.commit.Subject;
import io.stridegraph.tx.pending.NewElement;
import io.stridegraph.tx.pending.PendingChanges;
import io.stridegraph.tx.pending.PendingElements;
import io.stridegraph.tx.pending.PendingProperties;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Turns a transaction's pending changes into a change set, in an order in which they apply. */
final class ChangeSetBuilder {
  private final GraphView view;
  private final PageReader pages;
  private final PendingChanges pending;
  private final List<Change> changes = new ArrayList<>();

  private ChangeSetBuilder(GraphView view, PendingChanges pending) {
    this.view = view;
    this.pages = view.pages();
    this.pending = pending;
  }

  static ChangeSet build(GraphView view, PendingChanges pending, List<Read> reads) {
    ChangeSetBuilder builder = new ChangeSetBuilder(view, pending);
    // Removals go first: they free ids and unique keys that the additions may take.
    builder.addRemovals(ElementKind.EDGE);
    builder.addRemovals(ElementKind.VERTEX);
    for (ElementKind kind : ElementKind.values()) {
      builder.addPropertyChanges(kind);
      builder.addNewElements(kind);
    }
    if (!pending.variables.byKey().isEmpty()) {
      builder.changes.add(
          new Change.SetVariables(builder.keyChanges(Cell.VARIABLES, pending.variables)));
    }
    if (!builder.changes.isEmpty()) {
      List<Read> all = new ArrayList<>(reads);
      for (ElementKind kind : ElementKind.values()) {
        builder.addReadsOfOverwritten(kind, reads, all);
      }
      builder.changes.add(0, new Change.Reads(Stamps.get(view.pages(), Stamps.ANYTHING), all));
    }
    return new ChangeSet(builder.changes);
  }

  /**
   * The check of a search passes over an element that has one of its keys overwritten. So the
   * search's other keys must be unchanged there.
   */
  private void addReadsOfOverwritten(ElementKind kind, List<Read> reads, List<Read> into) {
    Set<String> keys = new TreeSet<>();
    for (Read read : reads) {
      if (read instanceof Read.Match match
          && match.kind() == kind
          && match.properties().size() > 1) {
        match.properties().forEach(property -> keys.add(property.key()));
      }
    }
    if (keys.isEmpty()) {
      return;
    }
    LongArrayList overwritten = new LongArrayList();
    for (Change change : changes) {
      if (change instanceof Change.SetProperties set
          && set.kind() == kind
          && set.keys().stream().anyMatch(key -> keys.contains(key.key()))) {
        overwritten.add(Ref.address(set.ref()));
      }
    }
    long[] addresses = overwritten.toArray();
    for (String key : addresses.length == 0 ? Set.<String>of() : keys) {
      Subject subject = Subject.values(kind, key);
      into.add(
          new Read.Some(subject, addresses, subject.fingerprint(pages, view.tokens(), addresses)));
    }
  }

  private void addRemovals(ElementKind kind) {
    if (pending.of(kind).removed.size() == 0) {
      return;
    }
    long[] refs = pending.of(kind).removed.toArray();
    long[] fingerprints = new long[refs.length];
    for (int i = 0; i < refs.length; i++) {
      fingerprints[i] = PropertyLists.fingerprint(pages, Cell.properties(kind, refs[i]));
      refs[i] = Elements.ref(pages, kind, refs[i]);
    }
    changes.add(new Change.Remove(kind, refs, fingerprints));
  }

  private void addPropertyChanges(ElementKind kind) {
    PendingElements elements = pending.of(kind);
    long[] addresses = elements.properties.keys().toArray();
    Arrays.sort(addresses);
    for (long address : addresses) {
      if (elements.addedAt(address) == null) {
        changes.add(
            new Change.SetProperties(
                kind,
                Elements.ref(pages, kind, address),
                keyChanges(Cell.properties(kind, address), elements.properties.get(address))));
      }
    }
  }

  private List<Change.KeyChange> keyChanges(Cell cell, PendingProperties changed) {
    List<Change.KeyChange> keys = new ArrayList<>(changed.byKey().size());
    IntLongMap stored = PropertyLists.fingerprints(pages, cell);
    for (Map.Entry<String, List<PropertyValue>> key : changed.byKey().entrySet()) {
      int token = view.tokens().find(TokenKind.KEY, key.getKey());
      keys.add(
          new Change.KeyChange(
              key.getKey(),
              stored.getOrDefault(token, PropertyLists.EMPTY_FINGERPRINT),
              key.getValue()));
    }
    return keys;
  }

  private void addNewElements(ElementKind kind) {
    PendingElements elements = pending.of(kind);
    int before = changes.size();
    for (NewElement element : elements.added) {
      if (element.removed) {
        continue;
      }
      Identity identity = element.identity;
      Object id = element.idSupplied ? identity.id() : null;
      PendingProperties own = elements.properties.get(identity.address());
      List<PropertyValue> properties = own == null ? List.of() : own.all();
      changes.add(
          kind == ElementKind.VERTEX
              ? new Change.AddVertex(identity.ref(), identity.label(), id, properties)
              : new Change.AddEdge(
                  identity.ref(),
                  identity.label(),
                  id,
                  element.outVertex,
                  element.inVertex,
                  properties));
    }
    if (elements.spareIds > 0 && changes.size() > before) {
      changes.add(new Change.TakeSpareIds(kind, elements.spareIds));
    }
  }
}
