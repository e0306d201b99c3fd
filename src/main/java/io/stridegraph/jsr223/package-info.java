/** Stride in TinkerPop's script engines: a stock Gremlin Console or Gremlin Server. */
@NullMarked
package io.stridegraph.jsr223;

import org.jspecify.annotations.NullMarked;
