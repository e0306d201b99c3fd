/** Typed values to and from text, in the spellings that people and spreadsheets use. */
@NullMarked
package io.stridegraph.bulk.cell;

import org.jspecify.annotations.NullMarked;
