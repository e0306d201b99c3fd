/**
 * One B+tree, for every index. All trees share one file, and take their consistency from the pages
 * they are read through. The layouts are in docs/format-indexes.md.
 */
@NullMarked
package io.stridegraph.btree;

import org.jspecify.annotations.NullMarked;
