/** Creating, building and dropping indexes, in commits of their own. */
@NullMarked
package io.stridegraph.tx.admin;

import org.jspecify.annotations.NullMarked;
