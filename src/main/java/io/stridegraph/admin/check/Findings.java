package io.stridegraph.admin.check;

import io.stridegraph.admin.CheckReport;
import io.stridegraph.admin.Damage;
import io.stridegraph.page.StoreFile;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects damage, in bounded memory however much there is. */
public final class Findings {
  /** The files that nothing else can stand in for. All others are derived from them. */
  public static final Set<StoreFile> RECORD_FILES =
      Set.of(
          StoreFile.METADATA,
          StoreFile.TOKENS,
          StoreFile.VERTICES,
          StoreFile.EDGES,
          StoreFile.EDGE_IDS,
          StoreFile.PROPERTIES,
          StoreFile.DYNAMIC);

  private final List<Damage> listed = new ArrayList<>();
  private final Map<String, Long> countByCheck = new HashMap<>();
  private final List<String> skipped = new ArrayList<>();
  private final Set<StoreFile> unreadable = EnumSet.noneOf(StoreFile.class);
  private long count;
  private boolean repairable = true;

  void add(Damage damage) {
    count++;
    repairable &= damage.repairable();
    if (countByCheck.merge(damage.check(), 1L, Long::sum) <= CheckReport.LISTED_PER_CHECK) {
      listed.add(damage);
    }
  }

  /** Reports a file or page whose bytes cannot be trusted. */
  void addUnreadable(String check, StoreFile file, long page, String finding) {
    unreadable.add(file);
    add(
        new Damage(
            check, file.fileName(), page, Damage.NOWHERE, finding, !RECORD_FILES.contains(file)));
  }

  void skip(String check) {
    skipped.add(check);
  }

  Set<StoreFile> unreadable() {
    return unreadable;
  }

  boolean isRepairable() {
    return repairable;
  }

  /** Whether a check ran, or will, and has found nothing. */
  boolean isClear(String check) {
    return !countByCheck.containsKey(check) && !skipped.contains(check);
  }

  CheckReport report(long pages, long vertices, long edges) {
    return new CheckReport(listed, count, repairable, skipped, pages, vertices, edges);
  }
}
