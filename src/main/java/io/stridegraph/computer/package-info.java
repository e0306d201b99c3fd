/**
 * The GraphComputer. A job reads one snapshot of the store from all its workers and copies none of
 * it. What a job writes to vertices is kept in arrays by address, and a {@link
 * io.stridegraph.computer.ComputedGraph} shows these over the snapshot, both to the job itself and
 * as its result.
 */
@NullMarked
package io.stridegraph.computer;

import org.jspecify.annotations.NullMarked;
