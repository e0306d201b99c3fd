/** Page-by-page copies of a store, for backups, restores and the snapshots of a cluster. */
@NullMarked
package io.stridegraph.admin.copy;

import org.jspecify.annotations.NullMarked;
