/**
 * A derived copy of the graph that is laid out for reading: value columns, adjacency lists and
 * property lists, cut into ranges of vertex addresses. It lives in pages, under the same snapshots
 * as the records. Records stay the truth: a commit marks the vertices that it outdates, readers
 * take just those from the records, and a range is rebuilt when that pays.
 */
@NullMarked
package io.stridegraph.column;

import org.jspecify.annotations.NullMarked;
