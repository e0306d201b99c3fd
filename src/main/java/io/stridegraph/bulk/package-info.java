/**
 * Import and export. Start at {@link io.stridegraph.bulk.GraphImport} and {@link
 * io.stridegraph.bulk.GraphExport}. This package is public API; its sub-packages are not.
 */
@NullMarked
package io.stridegraph.bulk;

import org.jspecify.annotations.NullMarked;
