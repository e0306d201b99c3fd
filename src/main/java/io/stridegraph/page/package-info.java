/**
 * The page cache: versions, checksums and eviction.
 *
 * <p>A published page never changes. A commit copies the pages it changes and publishes the copies
 * together, and a snapshot picks the version of each page that was current when it began.
 * Everything stored on pages gets its consistency from this one mechanism.
 */
@NullMarked
package io.stridegraph.page;

import org.jspecify.annotations.NullMarked;
