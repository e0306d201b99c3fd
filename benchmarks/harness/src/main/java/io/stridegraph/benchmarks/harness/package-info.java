/**
 * Measures engines side by side. A {@link io.stridegraph.benchmarks.harness.Comparison} starts one
 * JVM for each engine, runs a {@link io.stridegraph.benchmarks.harness.Trial} there, and reports
 * what the trials recorded.
 */
@NullMarked
package io.stridegraph.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
