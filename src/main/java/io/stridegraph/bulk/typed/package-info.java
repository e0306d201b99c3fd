/** Tables whose values have types already, as those of JSON and Parquet do. */
@NullMarked
package io.stridegraph.bulk.typed;

import org.jspecify.annotations.NullMarked;
