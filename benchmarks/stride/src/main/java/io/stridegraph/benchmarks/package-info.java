/** The named benchmarks, and their trials for Stride and TinkerGraph. */
@NullMarked
package io.stridegraph.benchmarks;

import org.jspecify.annotations.NullMarked;
