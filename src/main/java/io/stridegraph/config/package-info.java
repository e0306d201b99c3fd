/** The settings under {@code stride.}: their names, defaults and parsing. */
@NullMarked
package io.stridegraph.config;

import org.jspecify.annotations.NullMarked;
