package io.stridegraph.admin.check;

import io.stridegraph.page.StoreFile;
import java.util.Collections;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * One check, and what must be sound for it to run.
 *
 * @param ofDerivedData whether what it checks can be rebuilt from the records
 */
record NamedCheck(
    String name, boolean ofDerivedData, Predicate<Findings> canRun, Consumer<Inspection> body) {
  static NamedCheck ofRecords(String name, Consumer<Inspection> body, StoreFile... reads) {
    return new NamedCheck(name, false, readable(reads), body);
  }

  /** A check that trusts the records, and so runs only if they are sound. */
  static NamedCheck ofDerived(String name, Consumer<Inspection> body, StoreFile... alsoReads) {
    return new NamedCheck(name, true, readable(alsoReads).and(Findings::isRepairable), body);
  }

  /** The same check, but only if an earlier one has run and found nothing. */
  NamedCheck after(String earlier) {
    return new NamedCheck(name, ofDerivedData, canRun.and(found -> found.isClear(earlier)), body);
  }

  private static Predicate<Findings> readable(StoreFile... files) {
    Set<StoreFile> needed = Set.of(files);
    return found -> Collections.disjoint(needed, found.unreadable());
  }
}
