/** Tables: Amazon Neptune CSV, neo4j-admin CSV, CSV with ordinary headers, and edge lists. */
@NullMarked
package io.stridegraph.bulk.csv;

import org.jspecify.annotations.NullMarked;
