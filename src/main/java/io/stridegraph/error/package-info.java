/**
 * The errors that Stride throws. Each message names the thing, the cause and the way out, so it can
 * be shown to a user as it is. This package is public API.
 */
@NullMarked
package io.stridegraph.error;

import org.jspecify.annotations.NullMarked;
