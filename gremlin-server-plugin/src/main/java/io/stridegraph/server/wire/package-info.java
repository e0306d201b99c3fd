/**
 * GraphBinary and GraphSON, with TinkerPop's readers held to the limits and kept from loading
 * classes.
 */
@NullMarked
package io.stridegraph.server.wire;

import org.jspecify.annotations.NullMarked;
