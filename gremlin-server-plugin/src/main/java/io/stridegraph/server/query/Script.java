package io.stridegraph.server.query;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.apache.commons.lang3.StringUtils;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser.QueryContext;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser.QueryListContext;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser.TransactionPartContext;
import org.apache.tinkerpop.gremlin.language.grammar.VariableResolver;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/** Text parsed by TinkerPop's Gremlin grammar. Immutable, so threads can share it. */
public final class Script {
  private static final int EXCERPT_LENGTH = 30;

  private final QueryListContext tree;
  private final List<QueryContext> statements;

  private Script(QueryListContext tree) {
    this.tree = tree;
    this.statements = tree.query();
  }

  /** Parses text that is trusted not to be too large. */
  public static Script parse(String text) {
    return parse(text, token -> {});
  }

  /** Shows each token to {@code limiter}, which may refuse it, before the parser sees any. */
  static Script parse(String text, Consumer<Token> limiter) {
    SyntaxErrors errors = new SyntaxErrors(text);
    GremlinLexer lexer =
        new GremlinLexer(CharStreams.fromString(text)) {
          @Override
          public Token nextToken() {
            Token token = super.nextToken();
            limiter.accept(token);
            return token;
          }
        };
    lexer.removeErrorListeners();
    lexer.addErrorListener(errors);
    CommonTokenStream tokens = new CommonTokenStream(lexer);
    tokens.fill();
    GremlinParser parser = new GremlinParser(tokens);
    parser.removeErrorListeners();
    try {
      // The fast mode is right whenever it succeeds; only the full mode's failures are real.
      parser.setErrorHandler(new BailErrorStrategy());
      parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
      return new Script(parser.queryList());
    } catch (ParseCancellationException e) {
      parser.reset();
      parser.setErrorHandler(new DefaultErrorStrategy());
      parser.addErrorListener(errors);
      parser.getInterpreter().setPredictionMode(PredictionMode.LL);
      return new Script(parser.queryList());
    }
  }

  /**
   * Runs the statements in order and returns the lazy results of the last. Those of each earlier
   * one go to {@code earlierResults}: a traversal that nobody iterated would silently write
   * nothing.
   */
  public Iterator<?> run(
      GraphTraversalSource g,
      Map<String, Object> variables,
      Query.Boundary boundary,
      Consumer<Object> earlierResults) {
    GremlinAntlrToJava builder = builder(g, variables);
    Iterator<?> results = Collections.emptyIterator();
    for (QueryContext statement : statements) {
      results.forEachRemaining(earlierResults);
      boundary.beginStatement();
      TransactionPartContext call = transactionCall(statement);
      results = call == null ? resultsOf(builder.visit(statement)) : Collections.emptyIterator();
      if (call != null && call.K_COMMIT() != null) {
        boundary.commit();
      } else if (call != null && call.K_ROLLBACK() != null) {
        boundary.rollback();
      }
    }
    return results;
  }

  /**
   * Spreads a value as Gremlin Server does: a collection's items are results, and a map's entries.
   */
  static Iterator<?> resultsOf(@Nullable Object value) {
    return IteratorUtils.asIterator(value);
  }

  static GremlinAntlrToJava builder(GraphTraversalSource g, Map<String, Object> variables) {
    return new GremlinAntlrToJava(g, resolver(variables));
  }

  static VariableResolver<Object> resolver(Map<String, Object> variables) {
    return (name, place) -> {
      if (!variables.containsKey(name)) {
        throw new Refusal(
            ResponseStatusCode.SERVER_ERROR_EVALUATION,
            "%s is not a parameter of this request. Pass it as one, or put it in quotes if it is text."
                .formatted(name));
      }
      return variables.get(name);
    };
  }

  QueryListContext tree() {
    return tree;
  }

  boolean commits() {
    return statements.stream()
        .map(Script::transactionCall)
        .anyMatch(call -> call != null && call.K_COMMIT() != null);
  }

  boolean startsWithRollback() {
    TransactionPartContext call = transactionCall(statements.get(0));
    return call != null && call.K_ROLLBACK() != null;
  }

  private static @Nullable TransactionPartContext transactionCall(QueryContext statement) {
    // A statement holds another where it ends in toString().
    return statement.query() == null
        ? statement.transactionPart()
        : transactionCall(statement.query());
  }

  /** Says where the text stops being Gremlin, in place of ANTLR's list of all that could follow. */
  private static final class SyntaxErrors extends BaseErrorListener {
    private final String text;

    SyntaxErrors(String text) {
      this.text = text;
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
      String rest =
          CharStreams.fromString(text).getText(Interval.of(start, start + EXCERPT_LENGTH));
      throw new Refusal(
          ResponseStatusCode.SERVER_ERROR_EVALUATION,
          rest.isBlank()
              ? "The script ends too early. Is a bracket or a step missing?"
              : "The script is not Gremlin at line %d, column %d: %s (Groovy and lambdas are not accepted here)."
                  .formatted(line, column + 1, StringUtils.substringBefore(rest, "\n")));
    }
  }
}
