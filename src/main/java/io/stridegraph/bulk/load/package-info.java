/**
 * From rows to a database: recognises the files, resolves ids, merges repeats and lists bad rows.
 */
@NullMarked
package io.stridegraph.bulk.load;

import org.jspecify.annotations.NullMarked;
