package io.stridegraph.query.gremlin;

import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Expr.History.Entry;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Slot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a traverser is made of at one point of a traversal, in slots. It never changes.
 *
 * @param current the traverser's object, or null before the first step
 * @param earlier the part of the path that is known only as the query runs
 * @param entries the part of the path after that
 * @param inherited labels within the earlier part whose slots are known all the same
 * @param unknown tells which other labels the earlier part may have
 * @param loops the counters of the loops around this point, the innermost last
 * @param resets how many reducing steps have made a new traverser so far
 */
record Scope(
    @Nullable Slot current,
    @Nullable Slot earlier,
    List<Entry> entries,
    Map<String, Slot> inherited,
    Predicate<String> unknown,
    @Nullable Slot sack,
    List<Counter> loops,
    int resets) {

  static final Scope EMPTY =
      new Scope(null, null, List.of(), Map.of(), label -> false, null, List.of(), 0);

  record Counter(@Nullable String name, Slot slot) {}

  /** A traverser that a standard step has made. */
  static Scope ofInput(Node.Input input) {
    return new Scope(
        input.value(), input.history(), List.of(), Map.of(), label -> true, null, List.of(), 0);
  }

  /** A new traverser, which has no labels and the sack that all start with. */
  Scope fresh(Slot object) {
    return new Scope(null, null, List.of(), Map.of(), EMPTY.unknown, null, List.of(), resets + 1)
        .extend(object);
  }

  Scope extend(Slot object) {
    return with(object, entries, new Entry(object, Collections.emptySet()));
  }

  /** Labels the current object. Without {@code wholePath}, the earlier part may not end with it. */
  Scope label(Set<String> labels, boolean wholePath) {
    if (entries.isEmpty()) {
      return with(
          current, entries, new Entry(wholePath ? null : current, new LinkedHashSet<>(labels)));
    }
    Entry last = entries.get(entries.size() - 1);
    Set<String> all = new LinkedHashSet<>(last.labels());
    all.addAll(labels);
    return with(current, entries.subList(0, entries.size() - 1), new Entry(last.slot(), all));
  }

  private Scope with(@Nullable Slot object, List<Entry> before, Entry last) {
    List<Entry> all = new ArrayList<>(before.size() + 1);
    all.addAll(before);
    all.add(last);
    Map<String, Slot> known = inherited;
    if (last.slot() == null && object != null) {
      known = new HashMap<>(inherited);
      for (String label : last.labels()) {
        known.put(label, object);
      }
    }
    return new Scope(object, earlier, all, known, unknown, sack, loops, resets);
  }

  /** The same object in a slot of a narrower kind. */
  Scope narrowed(Slot object) {
    return new Scope(object, earlier, entries, inherited, unknown, sack, loops, resets);
  }

  Scope withSack(@Nullable Slot other) {
    return new Scope(current, earlier, entries, inherited, unknown, other, loops, resets);
  }

  Scope withLoops(List<Counter> others) {
    return new Scope(current, earlier, entries, inherited, unknown, sack, others, resets);
  }

  /** The path so far, whole or with only its labelled entries. */
  Expr.History history(boolean wholePath) {
    return new Expr.History(
        earlier,
        wholePath ? entries : entries.stream().filter(entry -> !entry.labels().isEmpty()).toList());
  }

  /**
   * The scope where several ways meet, so that the path is known only as the query runs.
   *
   * @param assigned the labels that some way may have set
   * @param wasReset whether some way has made a new traverser
   */
  Scope joined(Slot object, Slot history, Set<String> assigned, boolean wasReset) {
    Map<String, Slot> known = new HashMap<>(inherited);
    for (Entry entry : entries) {
      Slot slot = entry.slot();
      if (slot != null) {
        entry.labels().forEach(label -> known.put(label, slot));
      }
    }
    Set<String> uncertain = new HashSet<>(assigned);
    if (wasReset) {
      uncertain.addAll(known.keySet());
    }
    known.keySet().removeAll(uncertain);
    return new Scope(
        object,
        history,
        List.of(),
        known,
        unknown.or(uncertain::contains),
        sack,
        wasReset ? List.of() : loops,
        wasReset ? resets + 1 : resets);
  }

  /** The last object with a label, or null if the path is sure to lack it. */
  @Nullable Expr labelled(String label) {
    for (int i = entries.size() - 1; i >= 0; i--) {
      if (entries.get(i).slot() != null && entries.get(i).labels().contains(label)) {
        return entries.get(i).slot();
      }
    }
    Slot slot = inherited.get(label);
    return slot != null
        ? slot
        : earlier != null && unknown.test(label) ? new Expr.Labelled(earlier, label) : null;
  }
}
