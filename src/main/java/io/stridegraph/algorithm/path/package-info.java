/**
 * The {@code stride.path} service. The searches work on addresses and primitive arrays, whose size
 * follows what a search visits and not the graph. Only the answer becomes vertices and edges.
 */
@NullMarked
package io.stridegraph.algorithm.path;

import org.jspecify.annotations.NullMarked;
