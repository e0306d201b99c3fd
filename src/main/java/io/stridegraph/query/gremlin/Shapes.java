package io.stridegraph.query.gremlin;

import io.stridegraph.query.plan.Kind;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Slot;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;

/** What the rules have learned of slots, beyond their kinds. */
final class Shapes {
  final Set<Slot> mayBeAbsent = new HashSet<>();

  /** The hop that an edge came from, which has its two ends already. */
  final Map<Slot, Node.Expand> hops = new HashMap<>();

  /**
   * The slots that a traverser may have come back to, or come to by a way that its path leaves out.
   */
  final Set<Slot> selected = new HashSet<>();

  /** The slots that a map was made of, so that taking it apart again needs no map. */
  final Map<Slot, Map<String, Slot>> fields = new HashMap<>();

  /** The kind of the items of a list. */
  final Map<Slot, Kind> items = new HashMap<>();

  /** By the traversal of a {@code where()}, what its end must equal. */
  final IdentityHashMap<Traversal.Admin<?, ?>, Slot> whereEnds = new IdentityHashMap<>(0);
}
