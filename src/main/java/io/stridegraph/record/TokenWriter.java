package io.stridegraph.record;

import io.stridegraph.error.StrideException;
import io.stridegraph.page.PageWriter;
import io.stridegraph.value.Values;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives out tokens within one commit or bulk load. New ones stay out of the shared cache, which
 * learns them from the pages if the commit goes through.
 */
public final class TokenWriter {
  private static final int KINDS = TokenKind.values().length;

  private final Tokens known;
  private final PageWriter pages;
  private final Map<TokenKind, Map<String, Integer>> added = new EnumMap<>(TokenKind.class);
  private final Map<Integer, String> addedNames = new HashMap<>();

  // By kind, the name that was asked for last. Neighbouring elements mostly share their names.
  private final @Nullable String[] lastNames = new String[KINDS];
  private final int[] lastTokens = new int[KINDS];

  /** Must be made before anything else adds a token to these pages. */
  public TokenWriter(Tokens known, PageWriter pages) {
    this.known = known;
    this.pages = pages;
    known.catchUp(pages);
  }

  /** Returns the token of a name, or NONE. */
  public int find(TokenKind kind, String name) {
    int token = known.find(kind, name);
    return token != Tokens.NONE
        ? token
        : added.getOrDefault(kind, Map.of()).getOrDefault(name, Tokens.NONE);
  }

  public String name(int token) {
    String name = addedNames.isEmpty() ? null : addedNames.get(token);
    return name != null ? name : known.name(token);
  }

  /** Returns the token of a name, and stores a new one if need be. */
  public int tokenFor(TokenKind kind, String name) {
    int slot = kind.ordinal();
    if (!name.equals(lastNames[slot])) {
      lastTokens[slot] = findOrAdd(kind, name);
      lastNames[slot] = name;
    }
    return lastTokens[slot];
  }

  private int findOrAdd(TokenKind kind, String name) {
    int token = find(kind, name);
    if (token != Tokens.NONE) {
      return token;
    }
    token = (int) Counter.LAST_TOKEN.add(pages, 1);
    if (token > Tokens.MAX_TOKEN) {
      throw new StrideException(
          "No room for the name \"%s\": a database holds at most %d different labels and keys. Keep data in values, not in names."
              .formatted(name, Tokens.MAX_TOKEN));
    }
    Tokens.FILE.write(pages, token)[Tokens.FILE.offset(token) + Tokens.KIND] =
        (byte) kind.ordinal();
    Tokens.nameCell(token).write(pages, Values.encode(name));
    added.computeIfAbsent(kind, unseen -> new HashMap<>()).put(name, token);
    addedNames.put(token, name);
    return token;
  }
}
