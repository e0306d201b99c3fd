/**
 * The {@code stride} command. Each subcommand is one class, listed in {@link
 * io.stridegraph.cli.Main}.
 */
@NullMarked
package io.stridegraph.cli;

import org.jspecify.annotations.NullMarked;
