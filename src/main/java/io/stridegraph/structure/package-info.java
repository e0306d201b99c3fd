/**
 * TinkerPop's structure interfaces over the store. An element is a handle: it holds what never
 * changes, and reads the rest through the transaction of the thread that asks.
 */
@NullMarked
package io.stridegraph.structure;

import org.jspecify.annotations.NullMarked;
