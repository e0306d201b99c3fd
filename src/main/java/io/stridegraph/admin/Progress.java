package io.stridegraph.admin;

/** Hears how far long work has come. It is called on the working thread, and must be quick. */
@FunctionalInterface
public interface Progress {
  Progress NONE = (stage, done, total) -> {};

  /**
   * Reports on the current stage, such as {@code Writing edges}.
   *
   * @param total in the unit of {@code done}, or -1 if it is not known
   */
  void update(String stage, long done, long total);
}
