/**
 * Text and vector search, on Lucene.
 *
 * <p>A commit only notes in an index's {@link io.stridegraph.index.ChangeLog} which elements it
 * changed. A {@link io.stridegraph.search.Follower} copies those elements into Lucene's files in
 * the background, and records its {@link io.stridegraph.search.Position} with them. The files are
 * therefore of no particular snapshot, and a search does not trust them for the <em>stale</em>
 * elements: those that the log shows to have changed between the files and the snapshot, and those
 * that the transaction has changed. It hides their documents, and reads them from the records.
 *
 * <p>So an answer never depends on how far the follower has come, and a crash, an old snapshot, a
 * member that lags and files that are missing are all one case. Start at {@link
 * io.stridegraph.search.Session}.
 */
@NullMarked
package io.stridegraph.search;

import org.jspecify.annotations.NullMarked;
