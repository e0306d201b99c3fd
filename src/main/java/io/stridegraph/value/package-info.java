/**
 * Property values as bytes: {@link io.stridegraph.value.Values} keeps a value with its exact type,
 * and sort keys put values in Gremlin's order. The layouts are in docs/format-values.md.
 */
@NullMarked
package io.stridegraph.value;

import org.jspecify.annotations.NullMarked;
