package io.stridegraph.server.query;

import java.util.ArrayDeque;
import java.util.Deque;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;

/** A script with {@code ?} in place of its values. */
final class ScriptShape {
  private ScriptShape() {}

  static String of(String text) {
    GremlinLexer lexer = new GremlinLexer(CharStreams.fromString(text));
    lexer.removeErrorListeners();
    StringBuilder shape = new StringBuilder();
    Deque<String> openSteps = new ArrayDeque<>();
    String previous = "";
    Token token = lexer.nextToken();
    while (token.getType() != Token.EOF && shape.length() < Shapes.MAX_LENGTH) {
      Token next = lexer.nextToken();
      if (nestingChange(token) > 0) {
        openSteps.push(previous);
      } else if (nestingChange(token) < 0) {
        openSteps.poll();
      }
      boolean shown =
          switch (token.getType()) {
            case GremlinLexer.NonEmptyStringLiteral ->
                !openSteps.isEmpty()
                    && Shapes.isName(openSteps.peek(), next.getType() != GremlinLexer.COMMA);
            case GremlinLexer.IntegerLiteral, GremlinLexer.FloatingPointLiteral -> false;
            default -> true;
          };
      previous = token.getText();
      shape.append(shown ? previous : "?");
      token = next;
    }
    return shape.toString();
  }

  static int nestingChange(Token token) {
    return switch (token.getType()) {
      case GremlinLexer.LPAREN, GremlinLexer.LBRACK, GremlinLexer.LBRACE -> 1;
      case GremlinLexer.RPAREN, GremlinLexer.RBRACK, GremlinLexer.RBRACE -> -1;
      default -> 0;
    };
  }
}
