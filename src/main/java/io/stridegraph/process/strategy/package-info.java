/** Rewrites of traversals, which run before each one starts and so must be cheap. */
@NullMarked
package io.stridegraph.process.strategy;

import org.jspecify.annotations.NullMarked;
