package io.stridegraph.query.gremlin;

import io.stridegraph.query.plan.Condition;
import io.stridegraph.query.plan.ElementFilter;
import io.stridegraph.query.plan.Expr;
import io.stridegraph.query.plan.Hints;
import io.stridegraph.query.plan.Hop;
import io.stridegraph.query.plan.Kind;
import io.stridegraph.query.plan.Node;
import io.stridegraph.query.plan.Slot;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Side;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IdStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LabelStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.PropertyType;

/** The steps that find elements, move between them, and read them. */
final class GraphRules {
  private GraphRules() {}

  static void addTo(Rules rules) {
    rules.add(GraphStep.class, GraphRules::scan);
    rules.add(VertexStep.class, GraphRules::hop);
    rules.add(EdgeVertexStep.class, GraphRules::edgeEnd);
    rules.add(EdgeOtherVertexStep.class, GraphRules::otherEnd);
    rules.add(PropertiesStep.class, GraphRules::properties);
    rules.addStandard(IdStep.class, (step, lowering) -> token(step, lowering, Expr.Id::new));
    rules.addStandard(LabelStep.class, (step, lowering) -> token(step, lowering, Expr.Label::new));
  }

  private static void scan(GraphStep<?, ?> step, Lowering lowering) {
    Refusal.unless(
        !step.isStartStep() || lowering.nodes.isEmpty(), "it starts a traversal that has begun");
    ElementKind kind = step.returnsVertex() ? ElementKind.VERTEX : ElementKind.EDGE;
    Object[] ids = step.getIds();
    Slot element = lowering.slots.next(Kind.of(kind));
    // No ids stand for all elements, and null for none.
    List<?> wanted = ids == null ? List.of() : ids.length == 0 ? null : Arrays.asList(ids);
    lowering.add(new Node.Scan(element, wanted, new ElementFilter(kind, List.of()), Hints.NONE));
    lowering.moveTo(element);
  }

  private static void hop(VertexStep<?> step, Lowering lowering) {
    if (!narrowToVertex(lowering)) {
      StandardFunction.flatMap(step, lowering);
      return;
    }
    Hop hop = new Hop(lowering.current(), step.getDirection(), step.getEdgeLabels());
    Node.Expand expand =
        new Node.Expand(
            hop, lowering.slots.next(Kind.EDGE), lowering.slots.next(Kind.VERTEX), Hints.NONE);
    lowering.add(expand);
    if (step.returnsEdge()) {
      lowering.shapes.hops.put(expand.edge(), expand);
    }
    lowering.moveTo(step.returnsEdge() ? expand.edge() : expand.to());
  }

  /** Before a hop: takes the current object for a vertex, if it cannot be another graph's. */
  static boolean narrowToVertex(Lowering lowering) {
    Slot current = lowering.current();
    if (current.kind() == Kind.ANY && !lowering.facts().mayMeetForeignElements) {
      lowering.scope =
          lowering.scope.narrowed(lowering.present(new Expr.AsElement(current, Kind.VERTEX)));
    }
    return lowering.current().kind() == Kind.VERTEX;
  }

  private static void edgeEnd(EdgeVertexStep step, Lowering lowering) {
    Slot edge = lowering.current();
    if (edge.kind() != Kind.EDGE) {
      StandardFunction.flatMap(step, lowering);
      return;
    } else if (lowering.extent == Lowering.Extent.SEGMENT && lowering.facts().writes) {
      // An edge that was dropped since it was found leads nowhere.
      lowering.filter(new Condition.Present(new Expr.AsElement(edge, Kind.EDGE)));
    }
    if (step.getDirection() != Direction.BOTH) {
      lowering.moveTo(
          end(edge, step.getDirection() == Direction.OUT ? Side.OUT : Side.IN, lowering));
    } else {
      List<Node.Branch.Arm> arms =
          Stream.of(Side.OUT, Side.IN)
              .map(
                  side ->
                      new Node.Branch.Arm(
                          Condition.ALWAYS, List.of(), List.of(end(edge, side, lowering))))
              .toList();
      Slot vertex = lowering.slots.next(Kind.VERTEX);
      lowering.add(new Node.Branch(arms, false, List.of(vertex), Node.Branch.Mode.EACH_ROW));
      lowering.moveTo(vertex);
    }
  }

  private static Slot end(Slot edge, Side side, Lowering lowering) {
    Node.Expand expand = lowering.shapes.hops.get(edge);
    if (expand == null || expand.hop().direction() == Direction.BOTH) {
      return lowering.compute(new Expr.EdgeEnd(edge, side));
    }
    return expand.hop().sides().contains(side) ? expand.hop().from() : expand.to();
  }

  /** The end that the last vertex of the path is not. */
  private static void otherEnd(EdgeOtherVertexStep step, Lowering lowering) {
    Slot edge = lowering.current();
    Refusal.unless(edge.kind() == Kind.EDGE, "otherV() follows what may be no edge");
    List<Expr.History.Entry> entries = lowering.scope.entries();
    Node.Expand expand = lowering.shapes.hops.get(edge);
    if (expand != null
        && entries.stream().filter(entry -> edge.equals(entry.slot())).count() == 1
        && !lowering.shapes.selected.contains(edge)) {
      lowering.moveTo(expand.to());
      return;
    }
    for (int i = entries.size() - 2; i >= 0; i--) {
      Slot earlier = entries.get(i).slot();
      Refusal.unless(
          earlier != null && earlier.kind() != Kind.ANY,
          "otherV() cannot tell the last vertex before it");
      if (earlier != null && earlier.kind() == Kind.VERTEX) {
        Slot out = end(edge, Side.OUT, lowering);
        List<Condition> guards = List.of(new Condition.Same(earlier, out), Condition.ALWAYS);
        lowering.moveTo(
            lowering.present(
                new Expr.Case(guards, List.of(end(edge, Side.IN, lowering), out), Kind.VERTEX)));
        return;
      }
    }
    throw new Refusal("otherV() cannot tell the last vertex before it");
  }

  private static void properties(PropertiesStep<?> step, Lowering lowering) {
    String[] keys = step.getPropertyKeys();
    if (!lowering.current().kind().isElement()
        || step.getReturnType() != PropertyType.VALUE
        || keys == null
        || keys.length != 1
        || keys[0] == null) {
      StandardFunction.flatMap(step, lowering);
      return;
    }
    Slot value = lowering.slots.next(Kind.ANY);
    lowering.add(new Node.Values(lowering.current(), keys[0], value));
    lowering.moveTo(value);
  }

  private static void token(Step<?, ?> step, Lowering lowering, Function<Slot, Expr> ofElement) {
    if (lowering.current().kind().isElement()) {
      lowering.moveTo(lowering.compute(ofElement.apply(lowering.current())));
    } else {
      StandardFunction.map(step, lowering, Kind.ANY);
    }
  }
}
