package io.stridegraph.server.query;

import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTreeVisitor;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser.GenericLiteralContext;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/**
 * A parameter in a place where TinkerPop's grammar takes only a literal. To the parser it is a
 * literal's token. Its value is asked for only when a traversal is built from the finished tree, so
 * no value can change the tree, and one tree serves all values.
 */
final class Parameter extends CommonToken {
  private static final long serialVersionUID = 1L;

  /** TinkerPop's visitors read a literal from its token, and have no way to pass anything along. */
  private static final ThreadLocal<@Nullable Map<String, Object>> VALUES = new ThreadLocal<>();

  /** The literal that the grammar wants in a place. */
  enum Kind {
    TEXT(GremlinLexer.NonEmptyStringLiteral, "text"),
    DATE(GremlinLexer.NonEmptyStringLiteral, "a date, or one as text"),
    UUID_TEXT(GremlinLexer.NonEmptyStringLiteral, "a UUID, or one as text"),
    INTEGER(GremlinLexer.IntegerLiteral, "a whole number of at most 32 bits"),
    DECIMAL(GremlinLexer.FloatingPointLiteral, "a number"),
    BOOLEAN(GremlinLexer.K_TRUE, "true or false");

    private final int tokenType;
    private final String description;

    Kind(int tokenType, String description) {
      this.tokenType = tokenType;
      this.description = description;
    }
  }

  private final String name;
  private final Kind kind;

  Parameter(Token word, Kind kind) {
    super(word);
    this.name = word.getText();
    this.kind = kind;
  }

  /** Builds from a tree with these values for its parameters. */
  static <T extends @Nullable Object> T with(Map<String, Object> values, Supplier<T> building) {
    VALUES.set(values);
    try {
      return building.get();
    } finally {
      VALUES.remove();
    }
  }

  /** Returns a copy of a collection, as a literal is new each time: a traversal may add to it. */
  static @Nullable Object valueOf(String name, Map<String, Object> values) {
    requirePresent(name, values);
    return copy(values.get(name));
  }

  static void requirePresent(String name, Map<String, Object> values) {
    if (!values.containsKey(name)) {
      throw new Refusal(
          ResponseStatusCode.SERVER_ERROR_EVALUATION,
          "%s is not a parameter of this request. Pass it as one, or put it in quotes if it is text."
              .formatted(name));
    }
  }

  /** Where any literal may stand, lets the parameter be a value of any type. */
  static void widen(GenericLiteralContext place) {
    if (place.stringLiteral() != null && place.getStart() instanceof Parameter parameter) {
      place.children.set(
          0,
          new ParserRuleContext(place, place.invokingState) {
            @Override
            @SuppressWarnings({
              "unchecked",
              "NullAway"
            }) // The visitors of literals return any Object.
            public <T> T accept(ParseTreeVisitor<? extends T> visitor) {
              return (T) valueOf(parameter.name, Objects.requireNonNull(VALUES.get()));
            }
          });
    }
  }

  @Override
  public int getType() {
    Map<String, Object> values = VALUES.get();
    return values != null && kind == Kind.TEXT && values.get(name) == null
        ? GremlinLexer.K_NULL
        : kind.tokenType;
  }

  @Override
  public String getText() {
    Map<String, Object> values = VALUES.get();
    if (values == null) {
      return name;
    }
    Object value = valueOf(name, values);
    String literal = literalOf(value);
    if (literal == null) {
      throw new Refusal(
          ResponseStatusCode.SERVER_ERROR_EVALUATION,
          "The parameter %s is %s, but at line %d, column %d it must be %s."
              .formatted(
                  name,
                  value == null ? "null" : "of type " + value.getClass().getSimpleName(),
                  getLine(),
                  getCharPositionInLine() + 1,
                  kind.description));
    }
    return literal;
  }

  private @Nullable String literalOf(@Nullable Object value) {
    if (value instanceof String text && kind.tokenType == GremlinLexer.NonEmptyStringLiteral) {
      // The visitor takes off the first and the last character, and undoes Java's escapes.
      return '"' + text.replace("\\", "\\\\") + '"';
    }
    return switch (kind) {
      case TEXT -> null;
      case DATE -> {
        Object date = value instanceof Date old ? old.toInstant().atOffset(ZoneOffset.UTC) : value;
        yield date instanceof OffsetDateTime time
            ? literalOf(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time))
            : null;
      }
      case UUID_TEXT -> value instanceof UUID id ? literalOf(id.toString()) : null;
      case INTEGER ->
          value instanceof Number number && number.doubleValue() == number.intValue()
              ? Integer.toString(number.intValue())
              : null;
      case DECIMAL ->
          value instanceof Number number && Double.isFinite(number.doubleValue())
              ? number.doubleValue() + "d"
              : null;
      case BOOLEAN -> value instanceof Boolean ? value.toString() : null;
    };
  }

  private static @Nullable Object copy(@Nullable Object value) {
    if (value instanceof List<?> || value instanceof HashSet<?>) {
      Collection<@Nullable Object> items =
          value instanceof List<?> ? new ArrayList<>() : new LinkedHashSet<>();
      ((Collection<?>) value).forEach(item -> items.add(copy(item)));
      return items;
    } else if (value instanceof Map<?, ?> map
        && (map.getClass() == HashMap.class || map instanceof LinkedHashMap<?, ?>)) {
      Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
      map.forEach((key, item) -> entries.put(key, copy(item)));
      return entries;
    }
    return value;
  }
}
