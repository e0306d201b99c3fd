/** Sorting and random access in bounded memory, with scratch files for the rest. */
@NullMarked
package io.stridegraph.bulk.sort;

import org.jspecify.annotations.NullMarked;
