/**
 * The plan of a query: a list of {@link io.stridegraph.query.plan.Node}s through which rows flow,
 * with expressions and conditions over the rows' slots. Plans are immutable and know no step of
 * TinkerPop's.
 *
 * <p>A row has a bulk, which says how many traversers it stands for. A child plan runs for each row
 * of its parent alone, and the rows that come from one parent row are a <em>partition</em>.
 */
@NullMarked
package io.stridegraph.query.plan;

import org.jspecify.annotations.NullMarked;
