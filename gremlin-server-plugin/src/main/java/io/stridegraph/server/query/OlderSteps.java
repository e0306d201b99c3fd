package io.stridegraph.server.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.structure.T;

/**
 * The steps that TinkerPop 3.8 took out, rewritten to what they meant, in bytecode and in scripts.
 *
 * <ul>
 *   <li>{@code none()}, with which older drivers end {@code iterate()}, is {@code discard()}.
 *   <li>{@code store(k)} and {@code aggregate(local, k)} are {@code local(aggregate(k))}.
 *   <li>{@code has(k, t)} is {@code filter(values(k).t)}. 3.8 would compare each value with the
 *       traversal itself, and silently find nothing.
 * </ul>
 */
final class OlderSteps {
  private static final Set<String> ACCESSORS = Set.of("id", "label", "key", "value");

  private OlderSteps() {}

  static Bytecode.Instruction upgrade(Bytecode.Instruction step) {
    Object[] arguments = step.getArguments();
    String name = step.getOperator();
    if (name.equals("none") && arguments.length == 0) {
      return only(bytecode("discard"));
    } else if (name.equals("store") && arguments.length == 1) {
      return only(bytecode("local", bytecode("aggregate", arguments[0])));
    } else if (name.equals("aggregate")
        && arguments.length == 2
        && arguments[0] instanceof Scope scope) {
      Bytecode aggregate = bytecode("aggregate", arguments[1]);
      return only(scope == Scope.local ? bytecode("local", aggregate) : aggregate);
    } else if (name.equals("has")
        && arguments.length == 2
        && arguments[1] instanceof Bytecode test) {
      Bytecode filter =
          arguments[0] instanceof T accessor
              ? bytecode(accessor.name())
              : bytecode("values", arguments[0]);
      filter.getStepInstructions().addAll(test.getStepInstructions());
      return only(bytecode("filter", filter));
    }
    return step;
  }

  static List<Token> upgrade(List<Token> script) {
    List<Token> result = new ArrayList<>(script.size());
    for (int i = 0; i < script.size(); ) {
      int replaced = text(script, i + 1).equals("(") ? upgradeCall(script, i, result) : 0;
      if (replaced == 0) {
        result.add(script.get(i));
      }
      i += Math.max(1, replaced);
    }
    return result;
  }

  /** Returns how many tokens it has replaced, from the step's name on. */
  private static int upgradeCall(List<Token> script, int start, List<Token> result) {
    Token step = script.get(start);
    int first = start + 2;
    // An enum can have its class's name in front.
    int word = Set.of("Scope", "T").contains(text(script, first)) ? first + 2 : first;
    boolean second = text(script, word + 1).equals(",");
    if (step.getText().equals("none") && text(script, first).equals(")")) {
      result.addAll(tokens(step, "discard"));
      return 1;
    } else if (step.getText().equals("store") && text(script, first + 1).equals(")")) {
      aggregate(step, true, script.get(first), result);
      return first + 2 - start;
    } else if (step.getText().equals("aggregate")
        && second
        && Set.of("local", "global").contains(text(script, word))
        && text(script, word + 3).equals(")")) {
      aggregate(step, text(script, word).equals("local"), script.get(word + 2), result);
      return word + 4 - start;
    } else if (step.getText().equals("has") && second && startsTraversal(script, word + 2)) {
      if (ACCESSORS.contains(text(script, word))) {
        result.addAll(tokens(step, "filter(__." + text(script, word) + "()."));
      } else {
        result.addAll(tokens(step, "filter(__.values("));
        result.add(script.get(word));
        result.addAll(tokens(step, ")."));
      }
      return word + (text(script, word + 2).equals("__") ? 4 : 2) - start;
    }
    return 0;
  }

  private static boolean startsTraversal(List<Token> script, int i) {
    if (text(script, i).equals("not")) { // Also a predicate.
      int inside = i;
      while (text(script, inside).equals("not")) {
        inside += 2;
      }
      return startsTraversal(script, inside);
    }
    return text(script, i).equals("__")
        || (BytecodeQuery.isStep(text(script, i)) && text(script, i + 1).equals("("));
  }

  private static void aggregate(Token place, boolean lazily, Token key, List<Token> result) {
    result.addAll(tokens(place, lazily ? "local(aggregate(" : "aggregate("));
    result.add(key);
    result.addAll(tokens(place, lazily ? "))" : ")"));
  }

  /** The tokens of a piece of Gremlin, as if it stood at the place of another token. */
  static List<Token> tokens(Token place, String gremlin) {
    return new GremlinLexer(CharStreams.fromString(gremlin))
        .getAllTokens().stream()
            .map(token -> token(place, token.getType(), token.getText()))
            .toList();
  }

  static Token token(Token place, int type, String text) {
    CommonToken token = new CommonToken(place);
    token.setType(type);
    token.setText(text);
    return token;
  }

  private static String text(List<Token> script, int i) {
    return i < script.size() ? script.get(i).getText() : "";
  }

  private static Bytecode bytecode(String step, Object... arguments) {
    Bytecode bytecode = new Bytecode();
    bytecode.addStep(step, arguments);
    return bytecode;
  }

  private static Bytecode.Instruction only(Bytecode bytecode) {
    return bytecode.getStepInstructions().get(0);
  }
}
