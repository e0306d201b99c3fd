package io.stridegraph.tx;

import io.stridegraph.index.IdIndex;
import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.page.PageReader;
import io.stridegraph.record.AddressSet;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import io.stridegraph.record.Tokens;
import io.stridegraph.tx.commit.Read;
import io.stridegraph.tx.commit.Subject;
import io.stridegraph.tx.pending.SizeBudget;
import io.stridegraph.value.KeyRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a serializable transaction has read. Reads are kept one by one up to a bound. Past it, the
 * largest group of them is widened to its whole subject, which can cause a needless conflict but
 * never misses one. Fingerprints are taken only at commit, so a transaction that only reads pays
 * little.
 */
final class ReadSet {
  /** Bounds the heap, the size of the change set, and the time under the commit lock. */
  static final int MAX_READS = 8192;

  private static final int MAX_SUBJECTS = 1024;

  /** Long ids and values count as one read for each so many bytes. */
  private static final int BYTES_PER_READ = 32;

  /** The part of an index's range that a scan has been through. */
  static final class RangeRead {
    private final StoredIndex index;
    private final KeyRange range;
    private final boolean descending;
    private boolean finished;
    private byte @Nullable [] lastEntry;
    private int lastStart;
    private int lastEnd;

    private RangeRead(StoredIndex index, KeyRange range, boolean descending) {
      this.index = index;
      this.range = range;
      this.descending = descending;
    }

    /** Keeps the array, which must never change. */
    void reached(byte[] entry, int start, int end) {
      lastEntry = entry;
      lastStart = start;
      lastEnd = end;
    }

    void finish() {
      finished = true;
    }

    private Read.@Nullable Entries entries(PageReader pages, int limit) {
      byte[] from = range.from();
      byte[] to = range.to();
      if (!finished && lastEntry != null) {
        byte[] last = Arrays.copyOfRange(lastEntry, lastStart, lastEnd);
        from = descending ? last : from;
        to = descending ? to : Arrays.copyOf(last, last.length + 1);
      }
      return Read.Entries.of(pages, index, from, to, limit);
    }
  }

  private record Id(ElementKind kind, Object canonical) {}

  private record LabelTest(ElementKind kind, Predicate<String> test) {}

  private final Tokens tokens;
  private final Set<Subject> whole = new LinkedHashSet<>();
  private final Map<Subject, AddressSet> some = new LinkedHashMap<>();
  private final Set<Id> ids = new LinkedHashSet<>();
  private final List<RangeRead> ranges = new ArrayList<>();
  private final Set<LabelTest> labelTests = new LinkedHashSet<>();
  private final Set<IndexDefinition> wholeIndexes = new HashSet<>();
  private final List<Read.Match> matches = new ArrayList<>();
  private boolean everything;

  // The reads that count against the bound.
  private int addressCount;
  private int idCount;
  private int rangeCount;
  private int matchCount;

  ReadSet(Tokens tokens) {
    this.tokens = tokens;
  }

  void add(Subject subject, long address) {
    if (everything || whole.contains(subject)) {
      return;
    }
    if (some.computeIfAbsent(subject, unseen -> new AddressSet()).add(address)) {
      addressCount++;
      keepBounded();
    }
  }

  /** Whether nothing is left to note about a subject. */
  boolean hasWhole(Subject subject) {
    return everything || whole.contains(subject);
  }

  void addWhole(Subject subject) {
    if (!everything && whole.add(subject)) {
      AddressSet widened = some.remove(subject);
      addressCount -= widened == null ? 0 : widened.size();
      if (whole.size() > MAX_SUBJECTS) {
        addEverything();
      }
    }
  }

  void addEverything() {
    everything = true;
    whole.clear();
    some.clear();
    labelTests.clear();
    ids.clear();
    ranges.clear();
    matches.clear();
  }

  /** Notes a look at which elements have some labels. */
  void addMembers(ElementKind kind, Labels labels) {
    if (labels.tokens().isAll()) {
      addWhole(Subject.members(kind, null));
    } else if (labels.names() instanceof Labels.Names names) {
      names.list().forEach(label -> addWhole(Subject.members(kind, label)));
    } else {
      addLabelTest(kind, labels.names());
    }
  }

  private void addLabelTest(ElementKind kind, Predicate<String> test) {
    if (labelTests.size() == MAX_SUBJECTS) {
      addWhole(Subject.members(kind, null));
    } else if (!everything) {
      labelTests.add(new LabelTest(kind, test));
    }
  }

  void addEdges(long vertex, Side side, Labels labels) {
    if (labels.names() instanceof Labels.Names names) {
      for (String label : names.list()) {
        add(Subject.edges(side, label), vertex);
      }
    } else {
      add(Subject.edges(side, null), vertex);
    }
  }

  void addId(ElementKind kind, Object canonical) {
    if (!hasWhole(Subject.members(kind, null)) && ids.add(new Id(kind, canonical))) {
      idCount += 1 + (canonical instanceof String text ? text.length() / BYTES_PER_READ : 0);
      keepBounded();
    }
  }

  /** Returns where the scan is to note its progress, or null if there is no need. */
  @Nullable RangeRead addRange(StoredIndex index, KeyRange range, boolean descending) {
    if (everything || wholeIndexes.contains(index.definition())) {
      return null;
    }
    RangeRead read = new RangeRead(index, range, descending);
    ranges.add(read);
    rangeCount += 1 + (range.from().length + range.to().length) / BYTES_PER_READ;
    keepBounded();
    return read;
  }

  private void addWholeIndex(IndexDefinition index) {
    if (wholeIndexes.add(index)) {
      ElementKind kind = index.kind().elements();
      addLabelTest(kind, index::covers);
      index.keys().forEach(key -> addWhole(Subject.values(kind, key)));
    }
  }

  /** Returns false if there is no room, and the search is to be recorded like any other. */
  boolean addMatch(Read.Match match) {
    long weight =
        1 + match.found().length + SizeBudget.bytesOf(match.properties()) / BYTES_PER_READ;
    if (everything || matchCount + weight > MAX_READS / 2) {
      return everything;
    }
    matches.add(match);
    matchCount += (int) weight;
    keepBounded();
    return true;
  }

  private int count() {
    return addressCount + idCount + rangeCount + matchCount;
  }

  private void keepBounded() {
    if (some.size() > MAX_SUBJECTS) {
      addEverything();
    }
    while (!everything && count() > MAX_READS) {
      if (addressCount >= Math.max(idCount, rangeCount)) {
        addWhole(
            Collections.max(
                    some.entrySet(), Comparator.comparingInt(group -> group.getValue().size()))
                .getKey());
      } else if (idCount >= rangeCount) {
        List.copyOf(ids).forEach(id -> addWhole(Subject.members(id.kind, null)));
        ids.clear();
        idCount = 0;
      } else {
        List.copyOf(ranges).forEach(range -> addWholeIndex(range.index.definition()));
        ranges.clear();
        rangeCount = 0;
      }
    }
  }

  /**
   * Takes the fingerprints from the transaction's snapshot.
   *
   * @param learnTokens brings the tokens up to date with what others have committed
   */
  List<Read> toReads(PageReader pages, Runnable learnTokens) {
    List<Read> reads = new ArrayList<>(matches);
    int room = MAX_READS - count() + rangeCount;
    for (RangeRead range : List.copyOf(ranges)) {
      if (!wholeIndexes.contains(range.index.definition())) {
        Read.Entries entries = range.entries(pages, room);
        if (entries == null) {
          addWholeIndex(range.index.definition());
        } else {
          reads.add(entries);
          room -= entries.count();
        }
      }
    }
    if (!labelTests.isEmpty()) {
      learnTokens.run();
      resolveLabelTests(reads);
    }
    if (everything) {
      return List.of(new Read.Whole(Subject.EVERYTHING));
    }
    whole.forEach(subject -> reads.add(new Read.Whole(subject)));
    some.forEach(
        (subject, set) -> {
          long[] addresses = set.toArray();
          reads.add(
              new Read.Some(subject, addresses, subject.fingerprint(pages, tokens, addresses)));
        });
    for (Id id : ids) {
      reads.add(
          new Read.Id(id.kind, id.canonical, IdIndex.of(id.kind).findRef(pages, id.canonical)));
    }
    return reads;
  }

  private void resolveLabelTests(List<Read> reads) {
    int lastToken = tokens.last();
    Set<Read> noNewLabels = new LinkedHashSet<>();
    for (LabelTest labels : List.copyOf(labelTests)) {
      noNewLabels.add(new Read.NoNewLabel(labels.kind, lastToken));
      for (String label : tokens.all(labels.kind.labelKind()).keySet()) {
        if (labels.test.test(label)) {
          addWhole(Subject.members(labels.kind, label));
        }
      }
    }
    reads.addAll(noNewLabels);
  }
}
