/** The Gremlin Console, bound to one database. */
@NullMarked
package io.stridegraph.console;

import org.jspecify.annotations.NullMarked;
