/**
 * Rewrites a plan into a cheaper one with the same answer. {@link
 * io.stridegraph.query.optimize.Optimizer} lists the rules. They look at no data: what depends on
 * the data, such as the choice of an index, is left as a hint and decided by {@link
 * io.stridegraph.query.optimize.AccessPath} as the query runs.
 */
@NullMarked
package io.stridegraph.query.optimize;

import org.jspecify.annotations.NullMarked;
