/** Steps that read Stride's records and indexes directly, and the filters folded into them. */
@NullMarked
package io.stridegraph.process.step;

import org.jspecify.annotations.NullMarked;
