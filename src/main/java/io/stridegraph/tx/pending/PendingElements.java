package io.stridegraph.tx.pending;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongObjectScatterMap;
import io.stridegraph.index.Ids;
import io.stridegraph.record.AddressSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a transaction has done to the vertices, or to the edges. A new element never has an address
 * that is in use in the snapshot, so an address names one element throughout the transaction.
 */
public final class PendingElements {
  /** Only grows, so that a cursor can stop at the size it began with. */
  public final List<NewElement> added = new ArrayList<>();

  /** Stored elements only. */
  public final AddressSet removed = new AddressSet();

  /** Of stored and new elements, by address. */
  public final LongObjectScatterMap<PendingProperties> properties = new LongObjectScatterMap<>();

  /** The elements whose properties changed after they were added, in order, for the indexes. */
  public final LongArrayList changeLog = new LongArrayList(0);

  /** The highest address that was added. */
  public long lastAddress;

  /** The count of the last spare id that was taken, or 0. */
  public long spareIds;

  private final LongObjectScatterMap<NewElement> addedByAddress = new LongObjectScatterMap<>();
  private final Map<String, List<NewElement>> addedByLabel = new HashMap<>();
  private final Map<Object, NewElement> addedBySuppliedId = new HashMap<>();

  // The change in the number of elements, by label.
  private final Map<String, Long> countChanges = new HashMap<>();

  public void add(NewElement element) {
    added.add(element);
    addedByLabel
        .computeIfAbsent(element.identity.label(), unseen -> new ArrayList<>())
        .add(element);
    lastAddress = Math.max(lastAddress, element.identity.address());
    addedByAddress.put(element.identity.address(), element);
    if (element.idSupplied) {
      addedBySuppliedId.put(canonicalId(element), element);
    }
    countChanges.merge(element.identity.label(), 1L, Long::sum);
  }

  /** Like {@link #added}, with at least the elements of some labels. */
  public List<NewElement> addedWith(Predicate<String> labels) {
    List<NewElement> only = List.of();
    for (Map.Entry<String, List<NewElement>> label : addedByLabel.entrySet()) {
      if (labels.test(label.getKey())) {
        if (!only.isEmpty()) {
          return added;
        }
        only = label.getValue();
      }
    }
    return only;
  }

  /** Fills an empty instance. */
  void copyTo(PendingElements copy) {
    for (NewElement element : added) {
      if (!element.removed) {
        copy.add(
            new NewElement(
                element.identity, element.idSupplied, element.outVertex, element.inVertex));
      }
    }
    Arrays.stream(removed.toArray()).forEach(copy.removed::add);
    for (long address : properties.keys().toArray()) {
      PendingProperties values = new PendingProperties();
      properties.get(address).byKey().forEach(values::put);
      copy.properties.put(address, values);
      copy.changeLog.add(address);
    }
    copy.countChanges.putAll(countChanges);
  }

  public void remove(long address, String label) {
    NewElement element = addedAt(address);
    if (element == null) {
      removed.add(address);
    } else {
      element.removed = true;
      addedBySuppliedId.remove(canonicalId(element), element);
    }
    if (properties.remove(address) != null) {
      changeLog.add(address);
    }
    countChanges.merge(label, -1L, Long::sum);
  }

  private static Object canonicalId(NewElement element) {
    return Objects.requireNonNull(Ids.canonical(element.identity.id()));
  }

  /** Also returns an element that was removed again. */
  public @Nullable NewElement addedAt(long address) {
    return addedByAddress.get(address);
  }

  public @Nullable NewElement addedWithSuppliedId(Object canonicalId) {
    return addedBySuppliedId.get(canonicalId);
  }

  public Set<String> changedLabels() {
    return countChanges.keySet();
  }

  public long countChange(Predicate<String> labels) {
    long change = 0;
    for (Map.Entry<String, Long> label : countChanges.entrySet()) {
      change += labels.test(label.getKey()) ? label.getValue() : 0;
    }
    return change;
  }
}
