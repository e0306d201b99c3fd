/** Files, syncs and the directory lock, behind one interface that tests can replace. */
@NullMarked
package io.stridegraph.disk;

import org.jspecify.annotations.NullMarked;
