/** What a transaction has changed and not yet committed, and the heap and slots that this takes. */
@NullMarked
package io.stridegraph.tx.pending;

import org.jspecify.annotations.NullMarked;
