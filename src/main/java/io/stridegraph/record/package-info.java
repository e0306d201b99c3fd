/**
 * Fixed-size records on pages: their layouts, chains, free lists and tokens. A record is found by
 * arithmetic on its address. The classes here hold no state but the token cache: each call is given
 * the pages to work on, so the same code serves snapshots, commits and bulk loads.
 */
@NullMarked
package io.stridegraph.record;

import org.jspecify.annotations.NullMarked;
