package io.stridegraph.process.step;

import io.stridegraph.index.IndexDefinition;
import io.stridegraph.index.IndexEntries;
import io.stridegraph.index.IndexKind;
import io.stridegraph.index.IndexRanges;
import io.stridegraph.index.StoredIndex;
import io.stridegraph.record.ElementKind;
import io.stridegraph.tx.GraphView;
import io.stridegraph.tx.IndexView;
import io.stridegraph.tx.Labels;
import io.stridegraph.value.KeyRange;
import io.stridegraph.value.KeyRanges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Chooses the index that reads the fewest entries for a step, as the trees are now. */
final class IndexPlanner {
  /** Each leg of an ordered plan reads its own first few entries, so there must not be many. */
  private static final int MAX_ORDERED_LEGS = 256;

  /** A lookup this small is never worth trading for a scan. */
  private static final int FEW_ENTRIES = 64;

  private final GraphView view;
  private final Folding folding;
  private final IndexKind kind;
  private final Function<StoredIndex, IndexView> sources;
  private final LongSupplier scanSize;

  /** The scan's size is the number of elements that the step reads without an index. */
  IndexPlanner(
      GraphView view,
      Folding folding,
      IndexKind kind,
      Function<StoredIndex, IndexView> sources,
      LongSupplier scanSize) {
    this.view = view;
    this.folding = folding;
    this.kind = kind;
    this.sources = sources;
    this.scanSize = scanSize;
  }

  static boolean mayHelp(GraphView view, Folding folding) {
    return (!folding.filter().propertyTests().isEmpty() || folding.topN() != null)
        && !view.indexes().indexes().isEmpty();
  }

  /** Returns a plan for the elements with one of some labels, or null if a scan is needed. */
  @Nullable IndexPlan forLabels(List<String> labels) {
    if (labels.size() == 1) {
      return forLabel(labels.get(0));
    }
    // An index without a label may be chosen for several, and is read once.
    Map<String, IndexPlan> byIndex = new LinkedHashMap<>();
    for (String label : labels) {
      IndexPlan plan = forLabel(label);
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
    ElementKind elements = kind.elements();
    List<IndexPlan.Leg> legs = new ArrayList<>();
    Predicate<String> uncovered = folding.filter()::passesLabel;
    Set<String> tried = new HashSet<>();

    for (StoredIndex index : view.indexes().indexes()) {
      IndexDefinition definition = index.definition();
      String label = definition.label();
      IndexPlan plan =
          definition.kind() == kind && label != null && tried.add(label) ? forLabel(label) : null;
      if (plan != null && count(uncovered.and(definition::covers)) > 0) {
        legs.addAll(plan.legs());
        uncovered = uncovered.and(name -> !definition.covers(name));
      }
    }
    long left = legs.isEmpty() ? 0 : count(uncovered);
    if (legs.isEmpty() || left > scanSize.getAsLong() / 2) {
      return null;
    }
    return new IndexPlan(
        legs, left == 0 ? null : Labels.matching(view.tokens(), elements, uncovered));
  }

  private long count(Predicate<String> labels) {
    return view.count(kind.elements(), Labels.matching(view.tokens(), kind.elements(), labels));
  }

  /** A null label stands for elements whose labels are not known. */
  @Nullable IndexPlan forLabel(@Nullable String label) {
    List<IndexPlan> candidates = new ArrayList<>(2);
    boolean scanMayWin = false;
    for (StoredIndex index : view.indexes().indexes()) {
      IndexDefinition definition = index.definition();
      if (definition.kind() == kind
          && index.isReady()
          && (label == null ? definition.label() == null : definition.covers(label))) {
        int before = candidates.size();
        addCandidates(index, candidates);
        scanMayWin |=
            candidates.size() > before
                && definition.label() == null
                && folding.filter().testsLabels();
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
    Folding.TopN topN = folding.topN();
    int orderPosition = topN == null ? -1 : keys.indexOf(topN.key());
    // Checked first, since a source brings the pending entries up to date.
    if (orderPosition != 0 && folding.filter().ranges(keys.get(0), true) == null) {
      return;
    }
    IndexView source = sources.apply(index);
    boolean multiValued = source.isMultiValued();
    List<KeyRanges> byKey = new ArrayList<>(keys.size());
    for (String key : keys) {
      KeyRanges ranges = folding.filter().ranges(key, multiValued);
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
      if (plan.isOrdered() && folding.topN() != null) {
        // It stops after the first few matches, which are taken to be spread evenly.
        cost *= Math.min(1, plan.legs().size() * (double) folding.topN().count() / matches);
      }
      if (cost < lowestCost) {
        lowestCost = cost;
        cheapest = plan;
      }
    }
    return cheapest;
  }
}
