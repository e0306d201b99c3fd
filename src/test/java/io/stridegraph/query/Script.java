package io.stridegraph.query;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A traversal as a list of steps, each a piece of text with children in it, so that it can be
 * shrunk.
 */
record Script(List<Piece> pieces) {
  /** Each {@code @} in the text stands for a child. */
  record Piece(String text, List<Script> children) {
    @Override
    public String toString() {
      StringBuilder filled = new StringBuilder();
      Iterator<Script> next = children.iterator();
      text.chars()
          .forEach(c -> filled.append(c == '@' ? next.next().text("__") : Character.toString(c)));
      return filled.toString();
    }
  }

  String text(String source) {
    return pieces.isEmpty()
        ? source + ".identity()"
        : source + "." + pieces.stream().map(Piece::toString).collect(Collectors.joining("."));
  }

  /** Leaves out steps for as long as the script still fails. */
  Script shrunk(Predicate<Script> fails) {
    return smaller().filter(fails).findFirst().map(script -> script.shrunk(fails)).orElse(this);
  }

  private Stream<Script> smaller() {
    return IntStream.range(0, pieces.size())
        .boxed()
        .flatMap(
            at -> {
              Piece piece = pieces.get(at);
              Stream<Script> withSmallerChild =
                  IntStream.range(0, piece.children.size())
                      .boxed()
                      .flatMap(
                          index ->
                              piece
                                  .children
                                  .get(index)
                                  .smaller()
                                  .map(
                                      child ->
                                          new Script(
                                              replaced(
                                                  pieces,
                                                  at,
                                                  List.of(
                                                      new Piece(
                                                          piece.text,
                                                          replaced(
                                                              piece.children,
                                                              index,
                                                              List.of(child))))))));
              return Stream.concat(
                  Stream.of(new Script(replaced(pieces, at, List.of()))), withSmallerChild);
            });
  }

  private static <X> List<X> replaced(List<X> all, int at, List<X> replacement) {
    List<X> copy = new ArrayList<>(all);
    copy.remove(at);
    copy.addAll(at, replacement);
    return copy;
  }
}
