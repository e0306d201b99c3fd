package io.stridegraph.admin;

import java.util.List;

/**
 * What a check found.
 *
 * @param damage the first {@link #LISTED_PER_CHECK} findings of each check
 * @param damageCount all findings, listed or not
 * @param repairable whether all of them lie in derived data, so that a repair loses nothing
 * @param skippedChecks the checks that could not run, because they rest on what is damaged
 */
public record CheckReport(
    List<Damage> damage,
    long damageCount,
    boolean repairable,
    List<String> skippedChecks,
    long pages,
    long vertices,
    long edges) {
  public static final int LISTED_PER_CHECK = 100;

  public CheckReport {
    damage = List.copyOf(damage);
    skippedChecks = List.copyOf(skippedChecks);
  }

  public boolean isSound() {
    return damageCount == 0;
  }
}
