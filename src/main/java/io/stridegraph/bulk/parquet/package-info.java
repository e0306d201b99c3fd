/**
 * Parquet files, in and out. Apache's library encodes the columns, and this package lays out the
 * file, which that library does only with Hadoop.
 */
@NullMarked
package io.stridegraph.bulk.parquet;

import org.jspecify.annotations.NullMarked;
