/** Gives traversals the isolation that they ask for, and makes merge steps safe to race. */
@NullMarked
package io.stridegraph.isolation;

import org.jspecify.annotations.NullMarked;
