/** The id, label, property and adjacency indexes, the counts, and the catalog. */
@NullMarked
package io.stridegraph.index;

import org.jspecify.annotations.NullMarked;
