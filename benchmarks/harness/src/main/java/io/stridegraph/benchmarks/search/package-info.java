/** Generated documents, and the text and vector searches that each engine runs on them. */
@NullMarked
package io.stridegraph.benchmarks.search;

import org.jspecify.annotations.NullMarked;
