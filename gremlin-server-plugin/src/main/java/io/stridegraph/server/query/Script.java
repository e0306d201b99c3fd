package io.stridegraph.server.query;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.IterativeParseTreeWalker;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinBaseListener;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser.QueryContext;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser.QueryListContext;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser.TransactionPartContext;
import org.apache.tinkerpop.gremlin.language.grammar.VariableResolver;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** Text parsed by TinkerPop's Gremlin grammar. Immutable, so threads can share it. */
public final class Script {
  private final QueryListContext tree;
  private final List<QueryContext> statements;

  private final Set<String> parameters;

  private Script(QueryListContext tree, Set<String> parameters) {
    this.tree = tree;
    this.parameters = parameters;
    if (!parameters.isEmpty()) {
      new IterativeParseTreeWalker()
          .walk(
              new GremlinBaseListener() {
                @Override
                public void enterGenericLiteral(GremlinParser.GenericLiteralContext place) {
                  Parameter.widen(place);
                }
              },
              tree);
    }
    this.statements = tree.query();
  }

  /** Parses text that is trusted not to be too large. */
  public static Script parse(String text) {
    return parse(text, Set.of());
  }

  /** The same, where the parameters' names may be among Gremlin's own words. */
  public static Script parse(String text, Set<String> parameterNames) {
    return parse(text, parameterNames, token -> {});
  }

  /** Shows each token to {@code limiter}, which may refuse it, before the parser sees any. */
  static Script parse(String given, Set<String> parameterNames, Consumer<Token> limiter) {
    // LangChain starts the statement that adds an edge with a quote that it never closes.
    String text = given.startsWith("\"g.") ? " " + given.substring(1) : given;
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
    CommonTokenStream written = new CommonTokenStream(lexer);
    written.fill();
    errors.lexed(written.getTokens());
    ParameterPlaces places =
        new ParameterPlaces(
            OlderSteps.upgrade(
                written.getTokens().stream()
                    .filter(token -> token.getChannel() == Token.DEFAULT_CHANNEL)
                    .toList()),
            parameterNames);
    GremlinParser parser =
        new GremlinParser(new CommonTokenStream(new ListTokenSource(places.tokens())));
    parser.removeErrorListeners();
    try {
      // The fast mode is right whenever it succeeds; only the full mode's failures are real.
      parser.setErrorHandler(new BailErrorStrategy());
      parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
      return new Script(parser.queryList(), places.names());
    } catch (ParseCancellationException e) {
      parser.reset();
      parser.setErrorHandler(new DefaultErrorStrategy());
      parser.addErrorListener(errors);
      parser.getInterpreter().setPredictionMode(PredictionMode.LL);
      return new Script(parser.queryList(), places.names());
    }
  }

  /** Cuts the text that this was parsed from into its statements. */
  public List<String> statementsOf(String text) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (QueryContext statement : statements.subList(1, statements.size())) {
      int next = text.offsetByCodePoints(0, statement.getStart().getStartIndex());
      parts.add(text.substring(start, next));
      start = next;
    }
    parts.add(text.substring(start));
    return parts;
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
    requireParameters(variables);
    GremlinAntlrToJava builder = builder(g, variables);
    Iterator<?> results = Collections.emptyIterator();
    for (QueryContext statement : statements) {
      results.forEachRemaining(earlierResults);
      boundary.beginStatement();
      TransactionPartContext call = transactionCall(statement);
      results =
          call == null
              ? resultsOf(Parameter.with(variables, () -> builder.visit(statement)))
              : Collections.emptyIterator();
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
    return (name, place) -> Parameter.valueOf(name, variables);
  }

  void requireParameters(Map<String, Object> variables) {
    parameters.forEach(name -> Parameter.requirePresent(name, variables));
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
}
