package io.stridegraph.tx.commit;

import io.stridegraph.btree.BTreeCursor;
import io.stridegraph.error.ConflictException;
import io.stridegraph.index.IdIndex;
import io.stridegraph.index.IndexCatalog;
import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.IndexKind;
import io.stridegraph.index.LabelIndex;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.page.PageReader;
import io.stridegraph.record.Address;
import io.stridegraph.record.ChainCursor;
import io.stridegraph.record.Counter;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.Side;
import io.stridegraph.record.Stamps;
import io.stridegraph.record.TokenKind;
import io.stridegraph.record.TokenSet;
import io.stridegraph.record.Tokens;
import io.stridegraph.value.KeyRange;
import io.stridegraph.value.KeyRanges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Checks a change set's reads against the newest state, before any of its changes is made. */
final class ReadCheck {
  private final PageReader pages;
  private final Tokens tokens;
  private final IndexCatalog catalog;
  private final RecentWrites recent;

  ReadCheck(PageReader pages, Tokens tokens, IndexCatalog catalog, RecentWrites recent) {
    this.pages = pages;
    this.tokens = tokens;
    this.catalog = catalog;
    this.recent = recent;
  }

  /** Throws a conflict unless all the reads still hold. */
  void require(Change.Reads reads, ChangeSet changes) {
    if (reads.reads().isEmpty() || Stamps.get(pages, Stamps.ANYTHING) == reads.lastCommit()) {
      return;
    }
    List<Read.Match> matches = new ArrayList<>();
    for (Read read : reads.reads()) {
      if (read instanceof Read.Match match) {
        matches.add(match);
        continue;
      }
      String changed = whatChanged(read, reads.lastCommit());
      if (changed != null) {
        throw new ConflictException(changed);
      }
    }
    for (ElementKind kind : ElementKind.values()) {
      List<Read.Match> ofKind = matches.stream().filter(match -> match.kind() == kind).toList();
      if (!ofKind.isEmpty()) {
        requireNoNewMatch(kind, ofKind, reads.lastCommit(), changes);
      }
    }
  }

  private @Nullable String whatChanged(Read read, long lastCommit) {
    if (read instanceof Read.Whole whole) {
      return whole.subject().lastChange(pages, tokens) > lastCommit
          ? whole.subject().whatChanged()
          : null;
    }
    if (read instanceof Read.Some some) {
      Subject subject = some.subject();
      return subject.fingerprint(pages, tokens, some.addresses()) != some.fingerprint()
          ? subject.whatChanged()
          : null;
    }
    if (read instanceof Read.Id id) {
      return IdIndex.of(id.kind()).findRef(pages, id.id()) != id.ref()
          ? "added or removed %s %s, which this one looked up".formatted(id.kind().noun(), id.id())
          : null;
    }
    if (read instanceof Read.NoNewLabel labels) {
      return hasNewLabel(labels) ? Subject.members(labels.kind(), null).whatChanged() : null;
    }
    Read.Entries seen = (Read.Entries) read;
    StoredIndex index = catalog.find(seen.index());
    if (index == null || !index.isReady()) {
      return "dropped the index on " + seen.index().keys() + ", which this one read";
    }
    Read.Entries now = Read.Entries.of(pages, index, seen.from(), seen.to(), seen.count());
    return now == null || now.fingerprint() != seen.fingerprint()
        ? "changed what this one looked up in the index '" + index.name() + "'"
        : null;
  }

  private boolean hasNewLabel(Read.NoNewLabel read) {
    for (int token = read.lastToken() + 1; token <= Counter.LAST_TOKEN.get(pages); token++) {
      if (Tokens.storedKind(pages, token) == read.kind().labelKind().ordinal()) {
        return true;
      }
    }
    return false;
  }

  private void requireNoNewMatch(
      ElementKind kind, List<Read.Match> matches, long lastCommit, ChangeSet changes) {
    long[] written = recent.after(lastCommit, kind);
    if (written != null && written.length == 0) {
      return;
    }
    MatchTable table = new MatchTable(pages, tokens, kind, matches, changes);
    if (written != null) {
      Arrays.stream(written).forEach(table::requireNoMatch);
      return;
    }
    Set<Integer> labelsToScan = new TreeSet<>();
    Set<@Nullable String> labelsAsked = new HashSet<>();
    for (Read.Match match : matches) {
      if (!searchEdges(match, table)
          && !searchIndex(match, table)
          && labelsAsked.add(match.label())) {
        tokens
            .all(kind.labelKind())
            .forEach(
                (label, token) -> {
                  if (match.fitsLabel(label)) {
                    labelsToScan.add(token);
                  }
                });
      }
    }
    for (int label : labelsToScan) {
      LabelIndex.Cursor members = new LabelIndex.Cursor(pages, label, 1);
      for (long address; (address = members.next()) != Address.NONE; ) {
        table.requireNoMatch(address);
      }
    }
  }

  /** Tries the edges at the end that has fewer. Returns false if the match names no end. */
  private boolean searchEdges(Read.Match match, MatchTable table) {
    String label = match.label();
    TokenSet labels =
        label == null ? TokenSet.ALL : TokenSet.of(tokens.find(TokenKind.EDGE_LABEL, label));
    ChainCursor edges = new ChainCursor(pages);
    Optional<Side> shorter =
        Arrays.stream(Side.values())
            .filter(side -> match.vertex(side) != Address.NONE)
            .min(Comparator.comparingLong(side -> edges.degree(match.vertex(side), side, labels)));
    if (shorter.isEmpty()) {
      return false;
    }
    for (edges.start(match.vertex(shorter.get()), shorter.get(), labels); edges.next(); ) {
      table.requireNoMatch(edges.edge());
    }
    return true;
  }

  /** Tries the elements that an index finds. Returns false if no index serves the match. */
  private boolean searchIndex(Read.Match match, MatchTable table) {
    String label = match.label();
    for (StoredIndex index : catalog.indexes()) {
      IndexDefinition definition = index.definition();
      boolean serves =
          index.isReady()
              && definition.kind() != IndexKind.ADJACENCY
              && definition.kind().elements() == match.kind()
              && (label == null ? definition.label() == null : definition.covers(label));
      for (PropertyValue property : match.properties()) {
        if (serves && property.key().equals(definition.keys().get(0))) {
          for (KeyRange range : KeyRanges.equalTo(property.value()).ranges()) {
            for (BTreeCursor entries = index.tree().ascending(pages, range.from(), range.to());
                entries.next(); ) {
              table.requireNoMatch(entries.keySuffix(Address.BYTES));
            }
          }
          return true;
        }
      }
    }
    return false;
  }
}
