package io.stridegraph.server.query;

import io.stridegraph.config.Nearest;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/** Says where a text stops being Gremlin, in place of ANTLR's list of all that could follow. */
final class SyntaxErrors extends BaseErrorListener {
  private static final int EXCERPT_LENGTH = 30;
  private static final int MOST_TYPOS = 3;

  private final String text;
  private List<Token> tokens = List.of();

  SyntaxErrors(String text) {
    this.text = text;
  }

  /** Takes the tokens as they were written, once the lexer has accepted them all. */
  void lexed(List<Token> written) {
    tokens = written;
  }

  @Override
  public void syntaxError(
      Recognizer<?, ?> recognizer,
      @Nullable Object symbol,
      int line,
      int column,
      String message,
      RecognitionException cause) {
    int start =
        symbol instanceof Token token
            ? token.getStartIndex()
            : ((GremlinLexer) recognizer)._tokenStartCharIndex;
    throw new Refusal(ResponseStatusCode.SERVER_ERROR_EVALUATION, describe(start, line, column));
  }

  private String describe(int start, int line, int column) {
    Token word = unknownCallNear(start);
    String meant = word == null ? null : nearestCall(word);
    if (word != null && meant != null) {
      return "The script is not Gremlin at line %d, column %d: there is no %s(). Did you mean %s()?"
          .formatted(word.getLine(), word.getCharPositionInLine() + 1, word.getText(), meant);
    }
    String rest = CharStreams.fromString(text).getText(Interval.of(start, start + EXCERPT_LENGTH));
    return rest.isBlank()
        ? "The script ends too early, at line %d, column %d. Is a bracket or a step missing?"
            .formatted(line, column + 1)
        : "The script is not Gremlin at line %d, column %d: %s (Groovy and lambdas are not accepted here)."
            .formatted(line, column + 1, StringUtils.substringBefore(rest, "\n"));
  }

  /**
   * The parser stops at such a name, at its bracket where it could be a parameter, or at its dot.
   */
  private @Nullable Token unknownCallNear(int start) {
    for (int i = 1; i + 1 < tokens.size(); i++) {
      Token word = tokens.get(i);
      if (word.getType() == GremlinLexer.Identifier
          && tokens.get(i + 1).getType() == GremlinLexer.LPAREN
          && start >= tokens.get(i - 1).getStartIndex()
          && start <= tokens.get(i + 1).getStartIndex()) {
        return word;
      }
    }
    return null;
  }

  /** Looks among the steps and predicates that the grammar has. */
  private @Nullable String nearestCall(Token word) {
    String given = word.getText();
    // Of two names that are as near, a step wins after a dot, and a predicate elsewhere.
    boolean afterDot = tokens.get(tokens.indexOf(word) - 1).getType() == GremlinLexer.DOT;
    List<Class<?>> owners =
        new ArrayList<>(List.of(GraphTraversal.class, GraphTraversalSource.class));
    owners.add(afterDot ? owners.size() : 0, TextP.class);
    Set<String> words =
        IntStream.rangeClosed(1, GremlinLexer.VOCABULARY.getMaxTokenType())
            .mapToObj(type -> StringUtils.strip(GremlinLexer.VOCABULARY.getDisplayName(type), "'"))
            .collect(Collectors.toSet());
    List<String> calls =
        owners.stream()
            .flatMap(type -> Stream.of(type.getMethods()).map(Method::getName).sorted())
            .filter(words::contains)
            .toList();
    String nearest = Nearest.of(given, calls);
    int typos =
        LevenshteinDistance.getDefaultInstance()
            .apply(given.toLowerCase(Locale.ROOT), nearest.toLowerCase(Locale.ROOT));
    return typos <= MOST_TYPOS ? nearest : null;
  }
}
