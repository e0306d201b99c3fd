/** What all engines' path searches share. */
@NullMarked
package io.stridegraph.benchmarks.paths;

import org.jspecify.annotations.NullMarked;
