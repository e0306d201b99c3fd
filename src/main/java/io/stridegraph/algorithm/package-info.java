/**
 * Whole-graph algorithms as {@code call()} services, which run straight on the adjacency lists, and
 * what they share with the path searches and the computer.
 */
@NullMarked
package io.stridegraph.algorithm;

import org.jspecify.annotations.NullMarked;
