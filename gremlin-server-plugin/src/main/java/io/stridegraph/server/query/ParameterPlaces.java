package io.stridegraph.server.query;

import io.stridegraph.server.query.Parameter.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;

/** Finds the parameters among a script's tokens, and gives each the token that its place needs. */
final class ParameterPlaces {
  private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*");
  private static final Set<String> LITERAL_WORDS =
      Set.of("true", "false", "null", "NaN", "Infinity");

  /** Steps in which the grammar itself takes a variable, and would not take a string. */
  private static final Set<String> WITH_VARIABLES =
      Set.of("mergeV", "mergeE", "option", "limit", "range", "skip", "tail");

  private static final Set<String> WITH_CLASS_NAMES = Set.of("withStrategies", "withoutStrategies");

  /** The steps' names, or the empty string for the brackets of a list, a set or a map. */
  private final Deque<String> open = new ArrayDeque<>();

  private final List<Token> tokens;
  private final List<Token> result = new ArrayList<>();
  private final Set<String> names = new LinkedHashSet<>();

  /** Those of Gremlin's own words that are among {@code given} are parameters too. */
  ParameterPlaces(List<Token> tokens, Set<String> given) {
    this.tokens = tokens;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (ScriptShape.nestingChange(token) > 0) {
        open.push(
            token.getType() == GremlinLexer.LPAREN && i > 0 ? tokens.get(i - 1).getText() : "");
      } else if (ScriptShape.nestingChange(token) < 0) {
        open.poll();
      }
      boolean named =
          token.getType() == GremlinLexer.Identifier
              || (given.contains(token.getText()) && isKeyword(token.getText()));
      if (named && standsAlone(i)) {
        place(i, open.element());
      } else {
        result.add(token);
      }
    }
  }

  /** Whether a name is one of Gremlin's own words, such as {@code label} or {@code limit}. */
  static boolean isKeyword(String name) {
    return Keywords.ALL.contains(name);
  }

  List<Token> tokens() {
    return result;
  }

  Set<String> names() {
    return names;
  }

  /** Whether a word is a whole argument, item or end of a range, and not a key or a call. */
  private boolean standsAlone(int i) {
    return !open.isEmpty()
        && !WITH_CLASS_NAMES.contains(open.element())
        && type(i + 1) != GremlinLexer.COLON
        && type(i + 1) != GremlinLexer.LPAREN
        && (type(i - 1) != GremlinLexer.DOT || isRange(i, -1))
        && (type(i + 1) != GremlinLexer.DOT || isRange(i, 1));
  }

  private boolean isRange(int i, int direction) {
    return type(i + direction) == GremlinLexer.DOT && type(i + 2 * direction) == GremlinLexer.DOT;
  }

  private void place(int i, String step) {
    Token word = tokens.get(i);
    names.add(word.getText());
    boolean first = type(i - 1) == GremlinLexer.LPAREN;
    boolean last = type(i + 1) == GremlinLexer.RPAREN;
    if (word.getType() != GremlinLexer.Identifier) {
      requireUnambiguous(word.getText(), step, first, last && type(i + 2) == GremlinLexer.COLON);
    }
    if (isRange(i, -1) || isRange(i, 1)) {
      boolean ofText = type(isRange(i, 1) ? i + 3 : i - 3) == GremlinLexer.NonEmptyStringLiteral;
      result.add(new Parameter(word, ofText ? Kind.TEXT : Kind.INTEGER));
    } else if (WITH_VARIABLES.contains(step)
        || (step.equals("call") && !first)
        || (step.equals("property") && last)) {
      result.add(OlderSteps.token(word, GremlinLexer.Identifier, word.getText()));
    } else if (step.equals("dateDiff")) {
      result.addAll(OlderSteps.tokens(word, "datetime("));
      result.add(new Parameter(word, Kind.DATE));
      result.addAll(OlderSteps.tokens(word, ")"));
    } else {
      result.add(new Parameter(word, kindIn(step)));
    }
  }

  private static Kind kindIn(String step) {
    return switch (step) {
      case "barrier", "dateAdd", "next", "sample", "substring", "timeLimit", "times" ->
          Kind.INTEGER;
      case "coin", "pageRank" -> Kind.DECIMAL;
      case "withBulk" -> Kind.BOOLEAN;
      case "datetime", "DateTime" -> Kind.DATE;
      case "UUID" -> Kind.UUID_TEXT;
      default -> Kind.TEXT;
    };
  }

  /**
   * In {@code property(id, id)} or {@code by(label)}, either meaning would run without an error.
   */
  private static void requireUnambiguous(String word, String step, boolean first, boolean mapKey) {
    boolean asKey = mapKey || (first && (step.equals("has") || step.equals("property")));
    if ((asKey && (word.equals("id") || word.equals("label")))
        || (step.equals("by")
            && Set.of("id", "label", "key", "value", "keys", "values").contains(word))) {
      throw new Refusal(
          ResponseStatusCode.SERVER_ERROR_EVALUATION,
          "%s could be the parameter or Gremlin's own word here. Give the parameter another name."
              .formatted(word));
    }
  }

  private int type(int i) {
    return i < 0 || i >= tokens.size() ? Token.EOF : tokens.get(i).getType();
  }

  private static final class Keywords {
    static final Set<String> ALL =
        IntStream.rangeClosed(1, GremlinLexer.VOCABULARY.getMaxTokenType())
            .mapToObj(GremlinLexer.VOCABULARY::getLiteralName)
            .filter(Objects::nonNull)
            .map(quoted -> quoted.substring(1, quoted.length() - 1))
            .filter(word -> WORD.matcher(word).matches() && !LITERAL_WORDS.contains(word))
            .collect(Collectors.toUnmodifiableSet());

    private Keywords() {}
  }
}
