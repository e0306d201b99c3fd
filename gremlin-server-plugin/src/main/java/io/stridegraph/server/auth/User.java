package io.stridegraph.server.auth;

/** An account, as one line of the users file holds it. */
public record User(String name, Role role, String passwordHash) {
  /** Whoever reaches a server that has no users. */
  public static final User ANONYMOUS = new User("anonymous", Role.ADMIN, "");

  /** Leaves the hash out, so that it cannot reach a log. */
  @Override
  public String toString() {
    return name;
  }
}
