package io.stridegraph.config;

import org.jspecify.annotations.Nullable;

/** What a transaction is protected from. */
public enum Isolation {
  /** It conflicts with those that wrote what it writes. */
  SNAPSHOT,
  /** If it writes, it also conflicts with those that wrote what it read. */
  SERIALIZABLE;

  /** Reads the value of the setting, or of a traversal's option of the same name. */
  public static Isolation parse(@Nullable Object value) {
    for (Isolation isolation : values()) {
      if (isolation.name().equalsIgnoreCase(String.valueOf(value).strip())) {
        return isolation;
      }
    }
    throw new IllegalArgumentException(
        "%s cannot be \"%s\". Use snapshot or serializable."
            .formatted(Setting.ISOLATION.key(), value));
  }
}
