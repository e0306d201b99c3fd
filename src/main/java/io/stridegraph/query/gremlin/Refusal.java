package io.stridegraph.query.gremlin;

/**
 * A step cannot be lowered, and why. It is raised before the first row, and never reaches a user.
 */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Refusal(String reason) {
    super(reason, null, false, false);
  }

  static void unless(boolean canBeLowered, String reason) {
    if (!canBeLowered) {
      throw new Refusal(reason);
    }
  }
}
