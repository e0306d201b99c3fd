/** The benchmarks' trials for Kuzu. */
@NullMarked
package io.stridegraph.benchmarks.kuzu;

import org.jspecify.annotations.NullMarked;
