package io.stridegraph.record;

import io.stridegraph.page.PageReader;
import io.stridegraph.page.StoreFile;
import io.stridegraph.value.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The labels and keys of a store, each kept once and referred to by its number. Safe for many
 * threads. Tokens are never changed or removed, so one cache serves all snapshots: a token that is
 * newer than a snapshot just matches nothing in it.
 */
public final class Tokens {
  public static final int BYTES = 3;
  public static final int NONE = 0;
  public static final int MAX_TOKEN = (1 << (BYTES * Byte.SIZE)) - 1;
  public static final int MAX_NAME_CHARS = 4096;

  static final int KIND = 0;
  private static final int NAME = KIND + Byte.BYTES;
  private static final int NAME_BYTES = 31;
  public static final RecordFile FILE = RecordFile.of(StoreFile.TOKENS, NAME + NAME_BYTES);

  private final List<ConcurrentHashMap<String, Integer>> byName =
      Arrays.stream(TokenKind.values())
          .map(kind -> new ConcurrentHashMap<String, Integer>())
          .toList();
  private volatile String[] names = new String[16];
  private volatile int last;

  public static Cell nameCell(int token) {
    return new Cell(
        FILE.file(), FILE.page(token), FILE.offset(token) + NAME, NAME_BYTES, ByteChain.DYNAMIC);
  }

  /** The ordinal of a token's {@link TokenKind}, as its record has it. */
  public static int storedKind(PageReader pages, int token) {
    return Byte.toUnsignedInt(FILE.read(pages, token)[FILE.offset(token) + KIND]);
  }

  /** Refuses a label or key that is past the limit. */
  public static void requireShortEnough(String name, String what) {
    if (name.length() > MAX_NAME_CHARS) {
      throw new IllegalArgumentException(
          "The %s \"%.40s...\" has %d characters, and the limit is %d. Keep long text in a property value."
              .formatted(what, name, name.length(), MAX_NAME_CHARS));
    }
  }

  /** Learns the tokens of a committed state. Call it before reading records of that state. */
  public void catchUp(PageReader pages) {
    int stored = (int) Counter.LAST_TOKEN.get(pages);
    if (stored > last) {
      load(pages, stored);
    }
  }

  private synchronized void load(PageReader pages, int stored) {
    if (stored >= names.length) {
      names = Arrays.copyOf(names, 2 * stored);
    }
    for (int token = last + 1; token <= stored; token++) {
      String name = (String) Objects.requireNonNull(Values.read(nameCell(token).read(pages)));
      names[token] = name;
      byName.get(storedKind(pages, token)).put(name, token);
      last = token;
    }
  }

  /** Returns the token of a name, or NONE. */
  public int find(TokenKind kind, String name) {
    Integer token = byName.get(kind.ordinal()).get(name);
    return token == null ? NONE : token;
  }

  /** Returns the tokens of those names that have one. A null has none. */
  public TokenSet find(TokenKind kind, String[] someNames) {
    int[] tokens = new int[someNames.length];
    for (int i = 0; i < tokens.length; i++) {
      tokens[i] = someNames[i] == null ? NONE : find(kind, someNames[i]);
    }
    return TokenSet.of(tokens);
  }

  /** All tokens up to this one are known. */
  public int last() {
    return last;
  }

  public String name(int token) {
    return names[token];
  }

  /** A live view of all tokens of a kind, by name. */
  public Map<String, Integer> all(TokenKind kind) {
    return byName.get(kind.ordinal());
  }
}
