/**
 * Joins the query engine to TinkerPop: the only part of it that knows steps. {@link
 * io.stridegraph.query.gremlin.Rules} lowers each step to nodes of a plan, and a {@link
 * io.stridegraph.query.gremlin.CompiledStep} takes the place of the steps that were lowered.
 * Whatever has no rule stays a standard step between compiled segments.
 */
@NullMarked
package io.stridegraph.query.gremlin;

import org.jspecify.annotations.NullMarked;
