/**
 * What every reader shares: files and their encodings, the rows that they hold, and where the rows
 * go.
 */
@NullMarked
package io.stridegraph.bulk.input;

import org.jspecify.annotations.NullMarked;
