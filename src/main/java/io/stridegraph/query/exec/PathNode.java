package io.stridegraph.query.exec;

import io.stridegraph.query.plan.RowFunction;
import io.stridegraph.record.ElementKind;
import io.stridegraph.structure.StrideElement;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ImmutablePath;
import org.jspecify.annotations.Nullable;

/** The last entry of a row's history. Rows share the entries that they have in common. */
public final class PathNode {
  private enum Simplicity {
    UNKNOWN,
    SIMPLE,
    CYCLIC
  }

  private final @Nullable PathNode earlier;

  /** Null unless the object is an element of this graph, which is then named by its address. */
  private final @Nullable ElementKind kind;

  private final long address;
  private final @Nullable Object object;
  private final Set<String> labels;

  /** The traverser that the history goes on from. The first node stands for its whole path. */
  private final Traverser.@Nullable Admin<?> origin;

  // Every thread that sets this sets it to the same.
  private Simplicity simplicity = Simplicity.UNKNOWN;

  /** Receives the entries of a history, from the first on. */
  public interface Visitor {
    void origin(Traverser.Admin<?> traverser, Set<String> moreLabels);

    void entry(@Nullable Object object, Set<String> labels);
  }

  private PathNode(
      @Nullable PathNode earlier,
      @Nullable ElementKind kind,
      long address,
      @Nullable Object object,
      Set<String> labels,
      Traverser.@Nullable Admin<?> origin) {
    this.earlier = earlier;
    this.kind = kind;
    this.address = address;
    this.object = object;
    this.labels = labels;
    this.origin = origin;
  }

  static PathNode of(Traverser.Admin<?> origin) {
    return new PathNode(null, null, 0, null, Collections.emptySet(), origin);
  }

  static PathNode extend(
      @Nullable PathNode earlier, Vector values, int row, Set<String> labels, Worker worker) {
    Traverser.Admin<?> origin = earlier == null ? null : earlier.origin;
    if (values.type.isElement()) {
      return new PathNode(earlier, values.type.element(), values.bits[row], null, labels, origin);
    }
    Object object = values.get(row, worker);
    StrideElement own = worker.own(object);
    return new PathNode(
        earlier,
        own == null ? null : own.kind(),
        own == null ? 0 : own.address(),
        object,
        labels,
        origin);
  }

  PathNode withLabels(Set<String> more) {
    Set<String> all = new LinkedHashSet<>(labels);
    all.addAll(more);
    return new PathNode(earlier, kind, address, object, all, origin);
  }

  private @Nullable Object object(Worker worker) {
    return object == null && kind != null ? worker.handle(kind, address) : object;
  }

  void visit(Visitor visitor, Worker worker) {
    Deque<PathNode> nodes = new ArrayDeque<>();
    for (PathNode node = this; node != null; node = node.earlier) {
      nodes.addFirst(node);
    }
    for (PathNode node : nodes) {
      if (node.earlier == null && origin != null) {
        visitor.origin(origin, node.labels);
      } else {
        visitor.entry(node.object(worker), node.labels);
      }
    }
  }

  Path toPath(Worker worker) {
    Path[] path = {ImmutablePath.make()};
    visit(
        new Visitor() {
          @Override
          public void origin(Traverser.Admin<?> traverser, Set<String> moreLabels) {
            path[0] = traverser.path().clone().extend(moreLabels);
          }

          @Override
          public void entry(@Nullable Object object, Set<String> labels) {
            path[0] = path[0].extend(object, labels);
          }
        },
        worker);
    return path[0];
  }

  /** Adds the last object that has a label, or else an absent value. */
  void addLabelled(String label, VectorBuilder values, Worker worker) {
    PathNode node = this;
    while (node.earlier != null && !node.labels.contains(label)) {
      node = node.earlier;
    }
    if (node.earlier == null && origin != null) {
      Path path = origin.path();
      values.add(
          node.labels.contains(label)
              ? origin.get()
              : path.hasLabel(label) ? path.get(Pop.last, label) : RowFunction.ABSENT);
    } else if (!node.labels.contains(label)) {
      values.addAbsent();
    } else if (node.kind != null) {
      values.add(Vector.Type.of(node.kind), node.address);
    } else {
      values.add(node.object);
    }
  }

  boolean isSimple(Worker worker) {
    if (simplicity == Simplicity.UNKNOWN) {
      boolean simple = origin == null || toPath(worker).isSimple();
      for (PathNode node = this;
          simple && origin == null && node.earlier != null;
          node = node.earlier) {
        if (node.simplicity != Simplicity.UNKNOWN) {
          simple = node.simplicity == Simplicity.SIMPLE;
          break;
        }
        simple = !node.earlier.contains(node.kind, node.address, node.object);
      }
      simplicity = simple ? Simplicity.SIMPLE : Simplicity.CYCLIC;
    }
    return simplicity == Simplicity.SIMPLE;
  }

  boolean hasOrigin() {
    return origin != null;
  }

  /** Looks for an element, or for an object if there is no kind, but not in an origin's path. */
  boolean contains(@Nullable ElementKind wantedKind, long wantedAddress, @Nullable Object wanted) {
    for (PathNode node = this; node != null; node = node.earlier) {
      if (node.kind == wantedKind
          && (wantedKind != null
              ? node.address == wantedAddress
              : Objects.equals(node.object, wanted))) {
        return true;
      }
    }
    return false;
  }

  boolean hasGoneElement(Worker worker) {
    for (PathNode node = this; node != null; node = node.earlier) {
      if (node.kind != null && worker.isGone(node.kind, node.address)) {
        return true;
      }
    }
    return false;
  }

  @Override
  @SuppressWarnings(
      "ReferenceEquality") // Shared entries end the comparison, and traversers change.
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof PathNode that) || origin != that.origin) {
      return false;
    }
    PathNode own = this;
    for (PathNode theirs = that; own != theirs; own = own.earlier, theirs = theirs.earlier) {
      if (own == null
          || theirs == null
          || own.kind != theirs.kind
          || own.address != theirs.address
          || (own.kind == null && !Objects.equals(own.object, theirs.object))
          || !own.labels.equals(theirs.labels)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    int hash = System.identityHashCode(origin);
    for (PathNode node = this; node != null; node = node.earlier) {
      hash =
          1_000_003 * hash
              + (node.kind == null ? Objects.hashCode(node.object) : Long.hashCode(node.address));
    }
    return hash;
  }
}
