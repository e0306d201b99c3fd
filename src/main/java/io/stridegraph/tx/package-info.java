/**
 * Transactions. One reads its pending changes over a snapshot. Commit turns them into a change set,
 * a plain value that one function validates and applies to the newest state.
 */
@NullMarked
package io.stridegraph.tx;

import org.jspecify.annotations.NullMarked;
