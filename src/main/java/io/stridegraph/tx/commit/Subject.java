package io.stridegraph.tx.commit;

import io.stridegraph.page.PageReader;
import io.stridegraph.record.Cell;
import io.stridegraph.record.EdgeChains;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.PropertyLists;
import io.stridegraph.record.Side;
import io.stridegraph.record.Stamps;
import io.stridegraph.record.TokenKind;
import io.stridegraph.record.TokenSet;
import io.stridegraph.record.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * Something that can be read about elements, such as the values of one key.
 *
 * @param name a key, a label or a variable, or null for all of them
 */
public record Subject(Topic topic, ElementKind kind, @Nullable String name) {
  /** The whole graph. */
  public static final Subject EVERYTHING = new Subject(Topic.EVERYTHING, ElementKind.VERTEX, null);

  /** The ordinal is part of a change set, so new topics go last. */
  public enum Topic {
    EVERYTHING,
    /** That an element is still there. */
    EXISTENCE,
    VALUES,
    OUT_EDGES,
    IN_EDGES,
    /** Which elements have a label. It is only ever read as a whole. */
    MEMBERS,
    /** The graph's variables, which need no address. */
    VARIABLES
  }

  public static Subject existence(ElementKind kind) {
    return new Subject(Topic.EXISTENCE, kind, null);
  }

  public static Subject values(ElementKind kind, @Nullable String key) {
    return new Subject(Topic.VALUES, kind, key);
  }

  public static Subject edges(Side side, @Nullable String label) {
    return new Subject(
        side == Side.OUT ? Topic.OUT_EDGES : Topic.IN_EDGES, ElementKind.VERTEX, label);
  }

  public static Subject members(ElementKind kind, @Nullable String label) {
    return new Subject(Topic.MEMBERS, kind, label);
  }

  public static Subject variables(@Nullable String key) {
    return new Subject(Topic.VARIABLES, ElementKind.VERTEX, key);
  }

  /** A hash of what is stored about this subject at some addresses. */
  public long fingerprint(PageReader pages, Tokens tokens, long[] addresses) {
    int token = token(tokens);
    long hash = 0;
    for (long address : addresses) {
      long ref = Elements.isInUse(pages, kind, address) ? Elements.ref(pages, kind, address) : 0;
      hash = PropertyLists.mix(PropertyLists.mix(hash, ref), fingerprint(pages, token, address));
    }
    return hash;
  }

  private long fingerprint(PageReader pages, int token, long address) {
    return switch (topic) {
      case VALUES, VARIABLES -> {
        Cell cell = topic == Topic.VALUES ? Cell.properties(kind, address) : Cell.VARIABLES;
        yield name == null
            ? PropertyLists.fingerprint(pages, cell)
            : PropertyLists.fingerprint(pages, cell, token);
      }
      case OUT_EDGES, IN_EDGES ->
          EdgeChains.fingerprint(
              pages,
              address,
              topic == Topic.OUT_EDGES ? Side.OUT : Side.IN,
              name == null ? TokenSet.ALL : TokenSet.of(token));
      case EVERYTHING, EXISTENCE, MEMBERS -> 0;
    };
  }

  /** The number of the last commit that may have changed this subject for any element. */
  long lastChange(PageReader pages, Tokens tokens) {
    long lastRemoval = Stamps.get(pages, Stamps.ofRemovals(kind));
    return switch (topic) {
      case EVERYTHING, VARIABLES -> Stamps.get(pages, Stamps.ANYTHING);
      case EXISTENCE -> lastRemoval;
      case VALUES -> Math.max(lastRemoval, stamp(pages, tokens, kind, Stamps.ofAnyKey(kind)));
      case MEMBERS -> stamp(pages, tokens, kind, Stamps.ofAnyLabel(kind));
      case OUT_EDGES, IN_EDGES ->
          stamp(pages, tokens, ElementKind.EDGE, Stamps.ofAnyLabel(ElementKind.EDGE));
    };
  }

  private long stamp(PageReader pages, Tokens tokens, ElementKind of, int ofAnyName) {
    if (name == null) {
      return Stamps.get(pages, ofAnyName);
    }
    int token = token(tokens);
    return token == Tokens.NONE ? 0 : Stamps.get(pages, Stamps.ofToken(of, token));
  }

  private int token(Tokens tokens) {
    TokenKind tokenKind =
        switch (topic) {
          case OUT_EDGES, IN_EDGES -> TokenKind.EDGE_LABEL;
          case MEMBERS -> kind.labelKind();
          default -> TokenKind.KEY;
        };
    return name == null ? Tokens.NONE : tokens.find(tokenKind, name);
  }

  /** What another transaction did to this subject, in the words of a conflict. */
  String whatChanged() {
    String element = kind == ElementKind.VERTEX ? "a vertex" : "an edge";
    String labelled = name == null ? "" : " labelled '" + name + "'";
    return switch (topic) {
      case EVERYTHING -> "changed the graph, all of which this one may have read";
      case EXISTENCE -> "removed " + element + " that this one read";
      case VALUES ->
          "changed %s of %s, or removed it, after this one read it"
              .formatted(name == null ? "a property" : "'" + name + "'", element);
      case OUT_EDGES, IN_EDGES -> "added or removed an edge" + labelled + " where this one looked";
      case MEMBERS -> "added or removed " + element + labelled + " where this one looked";
      case VARIABLES -> "changed a variable that this one read";
    };
  }
}
