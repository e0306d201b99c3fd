package io.stridegraph.query;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.jsr223.JavaTranslator;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Column;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;

/**
 * Reads the scripts that the random tests write. TinkerPop's own parser takes a hundred times as
 * long for a nested script as it takes to run it.
 */
final class QuickParser {
  private static final Pattern TOKEN = Pattern.compile("'[^']*'|\\d+\\.\\d+d|\\w+|\\S");
  private static final Map<String, Object> NAMES =
      new HashMap<>(
          Map.<String, Object>of(
              "true", true, "NaN", Double.NaN, "local", Scope.local, "id", T.id));

  static {
    Stream.of(
            Order.values(), Column.values(), Operator.values(), VertexProperty.Cardinality.values())
        .flatMap(Arrays::stream)
        .forEach(value -> NAMES.put(value.name(), value));
  }

  private final Deque<String> tokens = new ArrayDeque<>();

  private QuickParser(String script) {
    TOKEN.matcher(script).results().forEach(token -> tokens.add(token.group()));
  }

  static Traversal<?, ?> parse(GraphTraversalSource g, String script) {
    return JavaTranslator.of(g).translate(new QuickParser(script).steps());
  }

  private boolean takes(String token) {
    return token.equals(tokens.peek()) && tokens.poll() != null;
  }

  private Bytecode steps() {
    tokens.remove();
    Bytecode steps = new Bytecode();
    while (takes(".")) {
      String name = tokens.remove();
      if (name.equals("withSack")) {
        steps.addSource(name, arguments());
      } else {
        steps.addStep(name, arguments());
      }
    }
    return steps;
  }

  private Object[] arguments() {
    tokens.remove();
    List<Object> arguments = new ArrayList<>();
    while (!takes(")")) {
      if (!takes(",")) {
        arguments.add("__".equals(tokens.peek()) ? steps() : value(tokens.remove()));
      }
    }
    return arguments.toArray();
  }

  private Object value(String token) {
    if (token.startsWith("'")) {
      return token.substring(1, token.length() - 1);
    } else if (Character.isDigit(token.charAt(0))) {
      String digits = token.substring(0, token.length() - 1);
      return token.endsWith("d")
          ? (Object) Double.valueOf(digits)
          : token.endsWith("L") ? (Object) Long.valueOf(digits) : (Object) Integer.valueOf(token);
    } else if (!"(".equals(tokens.peek())) {
      return Objects.requireNonNull(NAMES.get(token), token);
    }
    P<Object> predicate = predicate(token, arguments());
    return takes(".") && takes("or") ? predicate.or(predicate("or", arguments())) : predicate;
  }

  @SuppressWarnings("unchecked") // A predicate is given values of any type.
  private static P<Object> predicate(String name, Object[] operands) {
    return (P<Object>)
        switch (name) {
          case "or" -> (P<?>) operands[0];
          case "not" -> P.not((P<?>) operands[0]);
          case "within" -> P.within(operands);
          case "without" -> P.without(operands);
          case "between" -> P.between(operands[0], operands[1]);
          case "startingWith" -> TextP.startingWith((String) operands[0]);
          case "regex" -> TextP.regex((String) operands[0]);
          default -> new P<>(Compare.valueOf(name), operands[0]);
        };
  }
}
