/** Stride's entry point, {@link io.stridegraph.StrideGraph}. This package is public API. */
@NullMarked
package io.stridegraph;

import org.jspecify.annotations.NullMarked;
