/** What Stride's server and tests need of a graph beyond the public API. */
@NullMarked
package io.stridegraph.internal;

import org.jspecify.annotations.NullMarked;
