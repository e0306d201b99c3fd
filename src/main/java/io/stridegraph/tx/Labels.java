package io.stridegraph.tx;

import io.stridegraph.record.ElementKind;
import io.stridegraph.record.TokenSet;
import io.stridegraph.record.Tokens;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * A filter on labels, for stored elements by token and for pending ones by name. It knows the
 * tokens that existed when it was made, so make it after the transaction has begun.
 */
public record Labels(TokenSet tokens, Predicate<String> names) {
  public static final Labels ANY = new Labels(TokenSet.ALL, name -> true);

  /** A test that can say which labels it passes, also those that no element has yet. */
  record Names(String[] labels) implements Predicate<String> {
    @Override
    public boolean test(String name) {
      return Arrays.asList(labels).contains(name);
    }

    List<String> list() {
      return Arrays.stream(labels).filter(Objects::nonNull).toList();
    }
  }

  /** These exact labels, or any if none is given. A null among them matches nothing. */
  public static Labels named(Tokens known, ElementKind kind, String... labels) {
    if (labels.length == 0) {
      return ANY;
    }
    return new Labels(known.find(kind.labelKind(), labels), new Names(labels));
  }

  /** The labels that pass a test, which sees a label such as {@code a::b} whole. */
  public static Labels matching(Tokens known, ElementKind kind, Predicate<String> test) {
    int[] tokens =
        known.all(kind.labelKind()).entrySet().stream()
            .filter(label -> test.test(label.getKey()))
            .mapToInt(Map.Entry::getValue)
            .toArray();
    return new Labels(TokenSet.of(tokens), test);
  }
}
