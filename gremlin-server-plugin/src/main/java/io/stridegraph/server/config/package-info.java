/** The settings whose names start with {@code server.}. */
@NullMarked
package io.stridegraph.server.config;

import org.jspecify.annotations.NullMarked;
