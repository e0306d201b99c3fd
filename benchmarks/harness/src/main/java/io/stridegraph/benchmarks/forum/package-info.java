/** The forum workload: a discussion site, and sixteen queries as applications write them. */
@NullMarked
package io.stridegraph.benchmarks.forum;

import org.jspecify.annotations.NullMarked;
