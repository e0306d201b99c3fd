/** Rebuilds all that is derived from the records, in a new store that replaces the damaged one. */
@NullMarked
package io.stridegraph.admin.repair;

import org.jspecify.annotations.NullMarked;
