package io.stridegraph.admin.check;

import com.carrotsearch.hppc.IntLongHashMap;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.TokenKind;
import java.util.ArrayList;
import java.util.List;

/** What the records hold, as counted while they are checked, for the checks of derived data. */
public final class Census {
  private final List<TokenKind> tokenKinds = new ArrayList<>();
  private final List<String> tokenNames = new ArrayList<>();
  private final IntLongHashMap byLabel = new IntLongHashMap();
  private final long[] elements = new long[ElementKind.values().length];
  private final long[] suppliedIds = new long[ElementKind.values().length];
  private long pages;
  private long lastSerial;

  void addPage() {
    pages++;
  }

  /** Tokens are added in order, from 1. */
  void addToken(TokenKind kind, String name) {
    tokenNames.add(name);
    tokenKinds.add(kind);
  }

  void addElement(ElementKind kind, int label, boolean hasSuppliedId) {
    elements[kind.ordinal()]++;
    suppliedIds[kind.ordinal()] += hasSuppliedId ? 1 : 0;
    byLabel.addTo(label, 1);
  }

  void addSerial(long serial) {
    lastSerial = Math.max(lastSerial, serial);
  }

  long pages() {
    return pages;
  }

  int lastToken() {
    return tokenKinds.size();
  }

  String name(int token) {
    return tokenNames.get(token - 1);
  }

  boolean isToken(int token, TokenKind kind) {
    return token >= 1 && token <= lastToken() && tokenKinds.get(token - 1) == kind;
  }

  long elements(ElementKind kind) {
    return elements[kind.ordinal()];
  }

  long withLabel(int label) {
    return byLabel.get(label);
  }

  long withSuppliedId(ElementKind kind) {
    return suppliedIds[kind.ordinal()];
  }

  /** The highest serial number of any vertex property. */
  public long lastSerial() {
    return lastSerial;
  }
}
