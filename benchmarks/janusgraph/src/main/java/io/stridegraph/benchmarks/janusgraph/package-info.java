/** The benchmarks' trials for JanusGraph. */
@NullMarked
package io.stridegraph.benchmarks.janusgraph;

import org.jspecify.annotations.NullMarked;
