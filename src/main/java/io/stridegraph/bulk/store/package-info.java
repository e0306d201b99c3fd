/** Writes a whole store record by record, with no log, for import and for compaction. */
@NullMarked
package io.stridegraph.bulk.store;

import org.jspecify.annotations.NullMarked;
