/**
 * A commit as a plain value, the change set, and the one function that validates it against the
 * newest state and applies it.
 */
@NullMarked
package io.stridegraph.tx.commit;

import org.jspecify.annotations.NullMarked;
