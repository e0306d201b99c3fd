/**
 * How {@code backup}, {@code check} and {@code info} reach a database that another process holds: a
 * Unix domain socket in its directory, open to the user who runs that process. A server also offers
 * a login and imports there. Nothing asked makes the holder read or write a file of the asker's
 * choice.
 */
@NullMarked
package io.stridegraph.admin.socket;

import org.jspecify.annotations.NullMarked;
