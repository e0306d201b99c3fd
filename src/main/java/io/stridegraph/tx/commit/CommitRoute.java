package io.stridegraph.tx.commit;

/**
 * Where a database sends its change sets. A cluster's route puts them in its log, from which they
 * come back to every member through {@code Database.applyAt}.
 */
public interface CommitRoute {
  /** Throws unless writes are taken now. Returns the leader's term, for {@link #commit}. */
  long requireWritable();

  /**
   * Returns once the changes are durable and visible here.
   *
   * @param term when the first change was made. Serial numbers are given out in the leader's
   *     memory, so changes must not outlive the term in which they took them.
   */
  void commit(ChangeSet changes, long term);
}
