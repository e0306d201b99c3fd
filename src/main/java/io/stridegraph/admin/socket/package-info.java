/**
 * How {@code backup}, {@code check} and {@code info} reach a database that another process holds: a
 * Unix domain socket in its directory, open to the user who runs that process. Nothing asked there
 * changes the database or makes its holder write a file of the asker's choice.
 */
@NullMarked
package io.stridegraph.admin.socket;

import org.jspecify.annotations.NullMarked;
