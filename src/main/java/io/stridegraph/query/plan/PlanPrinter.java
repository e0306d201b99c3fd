package io.stridegraph.query.plan;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.traversal.PBiPredicate;
import org.jspecify.annotations.Nullable;

/** Writes a plan as a tree, one node to a line, with its children indented under it. */
public final class PlanPrinter {
  private static final String INDENT = "  ";

  private final StringBuilder text = new StringBuilder();
  private final Function<Node, String> remarks;

  private PlanPrinter(Function<Node, String> remarks) {
    this.remarks = remarks;
  }

  /** Each line starts with a line break, and ends with the remark on its node. */
  public static String tree(List<Node> nodes, Function<Node, String> remarks) {
    PlanPrinter printer = new PlanPrinter(remarks);
    printer.print(nodes, INDENT);
    return printer.text.toString();
  }

  private void print(List<Node> nodes, String indent) {
    for (Node node : nodes) {
      text.append('\n').append(indent).append(line(node)).append(remarks.apply(node));
      if (node instanceof Node.Branch branch) {
        for (Node.Branch.Arm arm : branch.arms()) {
          text.append('\n').append(indent).append(INDENT).append("arm");
          text.append(arm.guard().equals(Condition.ALWAYS) ? "" : " if " + of(arm.guard()));
          printChildren(arm.guard(), indent + INDENT + INDENT);
          print(arm.nodes(), indent + INDENT + INDENT);
        }
      } else {
        node.parts().forEach(part -> printChildren(part, indent + INDENT));
      }
    }
  }

  private void printChildren(Term term, String indent) {
    if (term instanceof Node node) {
      print(List.of(node), indent);
    } else {
      term.parts().forEach(part -> printChildren(part, indent));
    }
  }

  /** A node without its children. */
  public static String line(Node node) {
    if (node instanceof Node.Scan scan) {
      return "Scan "
          + scan.element()
          + (scan.ids() == null ? "" : " ids " + scan.ids())
          + (scan.identity().tests().isEmpty() ? "" : " " + scan.identity());
    } else if (node instanceof Node.CountByLabel count) {
      return "CountByLabel " + count.labels() + " from label counts";
    } else if (node instanceof Node.Expand expand) {
      return "Expand " + expand.hop() + " by " + expand.edge() + " to " + expand.to();
    } else if (node instanceof Node.Values values) {
      return "Values " + values.value() + " = " + values.element() + "." + values.key();
    } else if (node instanceof Node.Compute compute) {
      return "Compute " + compute.slot() + " = " + of(compute.value());
    } else if (node instanceof Node.Range range) {
      return "Range "
          + range.low()
          + (range.high() == Hints.NO_LIMIT ? " on" : " to " + range.high());
    } else if (node instanceof Node.MergeVertices merge) {
      return (merge.distinct() ? "Distinct " : "Merge ") + merge.vertex();
    } else if (node instanceof Node.Sort sort) {
      StringJoiner keys =
          new StringJoiner(
              ", ",
              sort.limit() == Hints.NO_LIMIT ? "Sort by " : "TopN " + sort.limit() + " by ",
              "");
      for (int i = 0; i < sort.parts().size(); i++) {
        keys.add(of(sort.parts().get(i)) + (sort.descending().get(i) ? " desc" : ""));
      }
      return keys.toString();
    } else if (node instanceof Node.Aggregate aggregate) {
      return "Aggregate "
          + aggregate.result()
          + " = "
          + reduction(aggregate.reducer(), aggregate.value());
    } else if (node instanceof Node.Group group) {
      return "Group "
          + group.result()
          + " by "
          + group.key()
          + ": "
          + reduction(group.reducer(), group.value());
    } else if (node instanceof Node.Collect collect) {
      return "Collect " + collect.value() + " into '" + collect.key() + "'";
    } else if (node instanceof Node.Branch branch) {
      return (branch.arms().size() == 1 ? "Apply" : branch.exclusive() ? "Choose" : "Union")
          + " to "
          + branch.results().get(0);
    } else if (node instanceof Node.Loop loop) {
      return loop(loop);
    }
    String defined =
        node.defines().isEmpty()
            ? ""
            : " " + node.defines().get(0) + (node.parts().isEmpty() ? "" : " =");
    return node.getClass().getSimpleName()
        + defined
        + (node.parts().isEmpty() ? "" : " " + joined(node.parts(), ", "));
  }

  private static String loop(Node.Loop loop) {
    Node.Loop.Exits exits = loop.exits();
    StringJoiner line = new StringJoiner(" ", "Loop ", "");
    loop.variables()
        .forEach(
            variable ->
                line.add(
                    variable.slot() + " = " + variable.initial() + " then " + variable.next()));
    if (exits.times() != Hints.NO_LIMIT) {
      line.add("times " + exits.times());
    } else if (!exits.until().equals(Condition.NEVER)) {
      line.add("until " + of(exits.until()));
    }
    if (!exits.emit().equals(Condition.NEVER)) {
      line.add(exits.emit().equals(Condition.ALWAYS) ? "emit" : "emit " + of(exits.emit()));
    }
    return line.toString();
  }

  private static String reduction(@Nullable Reducer reducer, @Nullable Slot value) {
    return (reducer == null ? "first" : reducer.name().toLowerCase(Locale.ROOT))
        + "("
        + (value == null ? "" : value)
        + ")";
  }

  private static String joined(List<? extends Term> terms, String separator) {
    return terms.stream().map(PlanPrinter::of).collect(Collectors.joining(separator));
  }

  private static String of(Term term) {
    if (term instanceof Slot) {
      return term.toString();
    } else if (term instanceof Expr.Constant constant) {
      return String.valueOf(constant.value());
    } else if (term instanceof Expr.Property property) {
      return property.element() + "." + property.key();
    } else if (term instanceof Expr.Degree degree) {
      return "degree(" + degree.hop() + (degree.to() == null ? "" : " to " + degree.to()) + ")";
    } else if (term instanceof Expr.First first) {
      return "first(" + first.result() + ")";
    } else if (term instanceof Expr.SideEffect sideEffect) {
      return "'" + sideEffect.key() + "'";
    } else if (term instanceof Expr.Call call) {
      return call.function().name() + "(" + joined(call.arguments(), ", ") + ")";
    } else if (term instanceof Condition.Has has) {
      return has.element() + " has " + has.filter();
    } else if (term instanceof Condition.Is is) {
      return of(is.value()) + " is " + is.predicate();
    } else if (term instanceof Condition.Compare compare) {
      return of(compare.left())
          + " "
          + (compare.test() instanceof PBiPredicate<?, ?> test ? test.getPredicateName() : "equals")
          + " "
          + of(compare.right());
    } else if (term instanceof Condition.Exists) {
      return "exists";
    }
    String name = term.getClass().getSimpleName();
    return Character.toLowerCase(name.charAt(0))
        + name.substring(1)
        + "("
        + joined(term.parts(), ", ")
        + ")";
  }
}
