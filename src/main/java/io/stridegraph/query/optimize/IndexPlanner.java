package io.stridegraph.query.optimize;

import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.IndexEntries;
import io.stridegraph.index.IndexKind;
import io.stridegraph.index.IndexRanges;
import io.stridegraph.index.LabelParts;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.query.plan.ElementFilter;
import io.stridegraph.query.plan.Hints;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.IndexView;
import io.stridegraph.tx.Labels;
import io.stridegraph.value.KeyRange;
import io.stridegraph.value.KeyRanges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Chooses the index that reads the fewest entries for a scan or a hop, as the trees are now. */
final class IndexPlanner {
  /** Each leg of an ordered plan reads its own first few entries, so there must not be many. */
  private static final int MAX_ORDERED_LEGS = 256;

  /** A lookup this small is never worth trading for a scan. */
  private static final int FEW_ENTRIES = 64;

  private final GraphView view;
  private final ElementFilter filter;
  private final Hints.@Nullable TopN topN;
  private final IndexKind kind;
  private final Function<StoredIndex, IndexView> sources;
  private final LongSupplier scanSize;

  /** The scan's size is the number of elements that are read without an index. */
  IndexPlanner(
      GraphView view,
      ElementFilter filter,
      Hints.@Nullable TopN topN,
      IndexKind kind,
      Function<StoredIndex, IndexView> sources,
      LongSupplier scanSize) {
    this.view = view;
    this.filter = filter;
    this.topN = topN;
    this.kind = kind;
    this.sources = sources;
    this.scanSize = scanSize;
  }

  static boolean mayHelp(GraphView view, ElementFilter filter, Hints.@Nullable TopN topN) {
    return (!filter.propertyTests().isEmpty() || topN != null)
        && !view.indexes().indexes().isEmpty();
  }

  /** Returns a plan for the elements with one of some labels, or null if a scan is needed. */
  @Nullable IndexPlan forLabels(List<String> labels) {
    if (labels.size() == 1) {
      return forLabel(labels.get(0));
    }
    // An index without a label may be chosen for several, and is read once.
    Map<String, IndexPlan> byIndex = new LinkedHashMap<>();
    Function<String, List<StoredIndex>> indexes = indexesByLabel();
    for (String label : labels) {
      IndexPlan plan = best(indexes.apply(label), label);
      if (plan == null) {
        return null;
      }
      byIndex.putIfAbsent(plan.toString(), plan);
    }
    return new IndexPlan(byIndex.values().stream().flatMap(plan -> plan.legs().stream()).toList());
  }

  /**
   * Returns a plan that looks up the labels that have an index and scans the others, or null unless
   * that spares most of the scan. So {@code V().has(key, value)} gains from the index of one label.
   */
  @Nullable IndexPlan forMostLabels() {
    Function<String, List<StoredIndex>> indexes = indexesByLabel();
    Map<String, Optional<IndexPlan>> byPart = new LinkedHashMap<>();
    Set<String> uncovered = new HashSet<>();
    long left = 0;

    for (String label : view.labelNames(kind.elements())) {
      long count =
          filter.passesLabel(label)
              ? view.estimate(kind.elements(), view.labels(kind.elements(), label))
              : 0;
      if (count > 0
          && partsOf(label).stream()
              .noneMatch(
                  part ->
                      byPart
                          .computeIfAbsent(
                              part,
                              unplanned -> Optional.ofNullable(best(indexes.apply(part), part)))
                          .isPresent())) {
        uncovered.add(label);
        left += count;
      }
    }
    List<IndexPlan.Leg> legs =
        byPart.values().stream()
            .flatMap(Optional::stream)
            .flatMap(plan -> plan.legs().stream())
            .toList();
    if (legs.isEmpty() || left > scanSize.getAsLong() / 2) {
      return null;
    }
    return new IndexPlan(
        legs,
        left == 0 ? null : Labels.matching(view.tokens(), kind.elements(), uncovered::contains));
  }

  private List<String> partsOf(String label) {
    return kind == IndexKind.VERTEX ? LabelParts.of(label) : List.of(label);
  }

  /** Sorts the indexes once, so that planning for many labels does not read all for each. */
  private Function<String, List<StoredIndex>> indexesByLabel() {
    Map<@Nullable String, List<StoredIndex>> byLabel = new HashMap<>();
    for (StoredIndex index : view.indexes().indexes()) {
      byLabel.computeIfAbsent(index.definition().label(), label -> new ArrayList<>()).add(index);
    }
    return label -> {
      List<StoredIndex> indexes = new ArrayList<>(byLabel.getOrDefault(null, List.of()));
      partsOf(label).forEach(part -> indexes.addAll(byLabel.getOrDefault(part, List.of())));
      return indexes;
    };
  }

  /** A null label stands for elements whose labels are not known. */
  @Nullable IndexPlan forLabel(@Nullable String label) {
    return best(view.indexes().indexes(), label);
  }

  private @Nullable IndexPlan best(List<StoredIndex> indexes, @Nullable String label) {
    List<IndexPlan> candidates = new ArrayList<>(2);
    boolean scanMayWin = false;
    for (StoredIndex index : indexes) {
      IndexDefinition definition = index.definition();
      if (definition.kind() == kind
          && index.isReady()
          && (label == null ? definition.label() == null : definition.covers(label))) {
        int before = candidates.size();
        addCandidates(index, candidates);
        scanMayWin |=
            candidates.size() > before && definition.label() == null && filter.testsLabels();
      }
    }
    if (candidates.isEmpty()) {
      return null;
    }
    return candidates.size() == 1 && !scanMayWin
        ? candidates.get(0)
        : cheapest(candidates, scanMayWin);
  }

  private void addCandidates(StoredIndex index, List<IndexPlan> candidates) {
    List<String> keys = index.definition().keys();
    int orderPosition = topN == null ? -1 : keys.indexOf(topN.key());
    // Checked first, since a source brings the pending entries up to date.
    if (orderPosition != 0 && filter.ranges(keys.get(0), true) == null) {
      return;
    }
    IndexView source = sources.apply(index);
    boolean multiValued = source.isMultiValued();
    List<KeyRanges> byKey = new ArrayList<>(keys.size());
    for (String key : keys) {
      KeyRanges ranges = filter.ranges(key, multiValued);
      if (ranges == null) {
        break;
      }
      byKey.add(ranges);
    }
    IndexPlan ordered =
        orderPosition < 0 || multiValued ? null : ordered(source, byKey, orderPosition);
    if (ordered != null) {
      candidates.add(ordered);
    } else if (!byKey.isEmpty()) {
      candidates.add(
          new IndexPlan(List.of(new IndexPlan.Leg(source, IndexRanges.of(byKey), null))));
    }
  }

  /** Entries are in the order of a key wherever all keys before it have one value. */
  private static @Nullable IndexPlan ordered(
      IndexView source, List<KeyRanges> byKey, int position) {
    if (byKey.size() < position) {
      return null;
    }
    List<byte[]> prefixes = List.of(IndexEntries.NO_PREFIX);
    for (KeyRanges earlier : byKey.subList(0, position)) {
      if (!earlier.arePoints()
          || (long) prefixes.size() * earlier.ranges().size() > MAX_ORDERED_LEGS) {
        return null;
      }
      prefixes =
          prefixes.stream()
              .flatMap(prefix -> earlier.ranges().stream().map(point -> point.under(prefix).from()))
              .toList();
    }
    List<KeyRange> ranges =
        byKey.size() == position
            ? KeyRanges.ALL.ranges()
            : IndexRanges.of(byKey.subList(position, byKey.size()));
    List<IndexPlan.Leg> legs = new ArrayList<>(prefixes.size());
    for (byte[] prefix : prefixes) {
      legs.add(
          new IndexPlan.Leg(
              source, ranges.stream().map(range -> range.under(prefix)).toList(), prefix));
    }
    return new IndexPlan(legs);
  }

  private @Nullable IndexPlan cheapest(List<IndexPlan> candidates, boolean scanMayWin) {
    long[] entries = candidates.stream().mapToLong(IndexPlan::entries).toArray();
    long fewest = Arrays.stream(entries).min().orElseThrow();
    double lowestCost =
        scanMayWin && fewest > FEW_ENTRIES ? scanSize.getAsLong() + 1.0 : Double.POSITIVE_INFINITY;
    double matches = Math.max(1, Math.min((double) fewest, lowestCost));
    IndexPlan cheapest = null;
    for (int i = 0; i < entries.length; i++) {
      IndexPlan plan = candidates.get(i);
      double cost = entries[i];
      if (plan.isOrdered() && topN != null) {
        // It stops after the first few matches, which are taken to be spread evenly.
        cost *= Math.min(1, plan.legs().size() * (double) topN.count() / matches);
      }
      if (cost < lowestCost) {
        lowestCost = cost;
        cheapest = plan;
      }
    }
    return cheapest;
  }
}
