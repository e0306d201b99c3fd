package io.stridegraph.search;

import io.stridegraph.record.AddressSet;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The elements that a search may return.
 *
 * @param among null for all
 * @param visible a test that may be costly, or null if all pass
 */
public record Candidates(@Nullable AddressSet among, @Nullable LongPredicate visible) {
  static final Candidates ALL = new Candidates(null, null);

  boolean includes(long address) {
    return (among == null || among.contains(address)) && (visible == null || visible.test(address));
  }
}
