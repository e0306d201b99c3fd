/**
 * The database and its transactions. A {@link io.stridegraph.tx.GraphView} reads pending changes
 * over a snapshot. The sub-packages {@code pending}, {@code commit} and {@code admin} do not use
 * this one.
 */
@NullMarked
package io.stridegraph.tx;

import org.jspecify.annotations.NullMarked;
