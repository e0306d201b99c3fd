/**
 * The checks behind {@code stride check}, one for each kind of damage. {@link
 * io.stridegraph.admin.check.StoreCheck} lists them in order: each may trust what those before it
 * found sound, and is skipped if that was damaged, so that one fault gives one finding.
 */
@NullMarked
package io.stridegraph.admin.check;

import org.jspecify.annotations.NullMarked;
