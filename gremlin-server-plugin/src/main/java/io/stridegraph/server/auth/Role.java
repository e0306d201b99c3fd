package io.stridegraph.server.auth;

import java.util.Locale;

/** What a user may do. Each role includes those before it. */
public enum Role {
  /** Runs traversals that change nothing. */
  READER,
  /** Also changes vertices, edges and properties. */
  WRITER,
  /** Also calls the administration services and, where the server allows it, runs Groovy. */
  ADMIN;

  public boolean includes(Role other) {
    return compareTo(other) >= 0;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
