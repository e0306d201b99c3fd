package io.stridegraph.tx;

import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.record.AddressSet;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.search.Candidates;
import io.stridegraph.search.Hit;
import io.stridegraph.search.SearchIndexes;
import io.stridegraph.search.Session;
import io.stridegraph.tx.commit.Subject;
import io.stridegraph.tx.pending.PendingChanges;
import io.stridegraph.tx.pending.PendingElements;
import io.stridegraph.tx.pending.PendingProperties;
import java.util.List;
import java.util.OptionalInt;

/** A text or a vector index as one transaction sees it. Used by one thread. */
public final class SearchView {
  private final GraphView view;
  private final IndexDefinition definition;
  private final ElementKind kind;
  private final Session session;

  // How much of the pending changes the session has been told.
  private int seenAdded;
  private int seenChanged;
  private final AddressSet seenRemoved = new AddressSet();

  SearchView(GraphView view, SearchIndexes all, StoredIndex index) {
    this.view = view;
    definition = index.definition();
    kind = definition.kind().elements();
    session = new Session(all, index, view.pages(), view.indexes(), this::values);
  }

  /** Every element of the index has a say in the scores, so this counts as reading them all. */
  public List<Hit> text(String query, int limit, Candidates candidates) {
    recordWholeIndex();
    catchUp();
    return session.text(query, limit, candidates);
  }

  public List<Hit> vector(float[] target, int limit, OptionalInt breadth, Candidates candidates) {
    if (candidates.among() == null) {
      recordWholeIndex();
    } else if (view.recordsReads()) {
      for (long address : candidates.among().toArray()) {
        view.recordValues(kind, address, definition.keys().get(0));
      }
    }
    catchUp();
    return session.vector(target, limit, breadth, candidates);
  }

  private void recordWholeIndex() {
    ReadSet reads = view.recording();
    if (reads != null) {
      reads.addMembers(
          kind,
          definition.label() == null
              ? Labels.ANY
              : Labels.matching(view.tokens(), kind, definition::covers));
      definition.keys().forEach(key -> reads.addWhole(Subject.values(kind, key)));
    }
  }

  private List<PropertyValue> values(long address) {
    return view.isInUse(kind, address) && definition.covers(view.label(kind, address))
        ? view.properties(kind, address, definition.keys().toArray(String[]::new))
        : List.of();
  }

  private void catchUp() {
    PendingChanges pending = view.pending();
    if (pending == null) {
      return;
    }
    PendingElements changes = pending.of(kind);
    for (; seenAdded < changes.added.size(); seenAdded++) {
      note(changes, changes.added.get(seenAdded).identity.address());
    }
    for (; seenChanged < changes.changeLog.size(); seenChanged++) {
      note(changes, changes.changeLog.get(seenChanged));
    }
    if (seenRemoved.size() < changes.removed.size()) {
      for (long address : changes.removed.toArray()) {
        if (seenRemoved.add(address)) {
          note(changes, address);
        }
      }
    }
  }

  private void note(PendingElements changes, long address) {
    // An element that is removed has no pending properties.
    PendingProperties changed = changes.properties.get(address);
    if (definition.covers(view.label(kind, address))
        && (changed == null
            || definition.keys().stream().anyMatch(key -> changed.get(key) != null))) {
      session.changed(address);
    }
  }

  void close() {
    session.close();
  }
}
